import { describe, expect, it } from 'vitest';
import { convolve } from '../../main/core/operators/blur';
import { cropPlane } from '../../main/core/data/plane';
import { distance, dot, norm } from '../../main/core/numeric/statistics';
import { randomPlane, relativeError } from '../support/planes';
import { psfFor } from '../support/psf';
import { blurred, directBlur, image, leaves, restored, table } from './support';

const periodic = { method: 'reblur', boundary: 'periodic' };
const lopsided = table([1, 1, 3], [0, 0, 1], [0, 0, 2], [1, 0, 0]);

describe('reblur in closed form', () => {
  const truth = randomPlane(13, 10);
  const { kernel } = psfFor(lopsided);
  const plane = convolve(truth, kernel, 'periodic');

  it.each([0.7, 1.6])('equals the iteration at α = %f, and records its steps', async (alpha) => {
    let estimate = directBlur(plane, plane.data, kernel, -1);
    const residualOf = () =>
      directBlur(plane, estimate, kernel).map((value, i) => plane.data[i] - value);
    for (let step = 0; step < 12; step++) {
      const correction = directBlur(plane, residualOf(), kernel, -1);
      estimate = estimate.map((value, i) => value + alpha * correction[i]);
    }
    const inputs = { data: image(plane), psf: lopsided, truth: image(truth) };
    const { values, summary } = await restored(inputs, { ...periodic, alpha, iterations: 12 });
    const last = summary.steps.at(-1);
    expect(relativeError(values, estimate)).toBeLessThan(1e-5);
    expect((last.residual * Math.sqrt(130)) / norm(residualOf())).toBeCloseTo(1, 2);
    expect((last.error * Math.sqrt(130)) / distance(estimate, truth.data)).toBeCloseTo(1, 2);
  });

  it('refuses a step that diverges', async () => {
    await expect(
      restored({ data: image(plane), psf: lopsided }, { ...periodic, alpha: 2 }),
    ).rejects.toThrow(/diverges/);
  });
});

describe('stopping', () => {
  const truth = leaves(64);

  it("balance gives Aganov's 185 steps for his box and noise ratio", async () => {
    const plane = blurred(truth, 'box:8', 0.05, 'periodic');
    const noise = 0.1028 * Math.sqrt(dot(plane.data, plane.data) / 4096);
    const { summary } = await restored(
      { data: image(plane) },
      { ...periodic, psf: 'box:8', iterations: 'balance', noise },
    );
    expect(summary.iterations).toBe(185);
  });

  it.each([
    ['periodic', 0.003],
    ['periodic', 0.05],
    ['unknown', 0.02],
  ])('auto is near the least error with the %s boundary and noise %f', async (boundary, noise) => {
    const margin = boundary === 'unknown' ? 5 : 0;
    const frame = { left: margin, top: margin, width: 64 - 2 * margin, height: 64 - 2 * margin };
    const seen = cropPlane(blurred(truth, 'motion:9,20', noise, 'periodic'), frame);
    const inputs = { data: image(seen), truth: image(cropPlane(truth, frame)) };
    const choices = { method: 'reblur', boundary, psf: 'motion:9,20' };
    const { summary } = await restored(inputs, choices);
    const long = await restored(inputs, { ...choices, iterations: 5 * summary.iterations });
    const least = Math.min(...long.summary.steps.map((step) => step.error));
    expect(summary.steps.at(-1).error / least).toBeLessThan(1.05);
  });
});

it.each(['reflect', 'zero', 'unknown'])(
  'reblur converges with a lopsided PSF and the %s boundary',
  async (boundary) => {
    const data = image(convolve(leaves(24), psfFor(lopsided).kernel, boundary));
    const { summary } = await restored(
      { data, psf: lopsided },
      { method: 'reblur', boundary, alpha: 1.8, iterations: 300 },
    );
    expect(summary.steps.at(-1).residual).toBeLessThan(0.02 * summary.steps[0].residual);
  },
);
