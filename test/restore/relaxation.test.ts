import { describe, expect, it } from 'vitest';
import { drawPlane } from '../../main/core/data/plane';
import { clamp } from '../../main/core/numeric/statistics';
import { localContext } from '../../main/core/framework/context';
import { rankVariants } from '../../main/lab/examples/experiments/corridors';
import { randomPlane, relativeError } from '../support/planes';
import { blurred, directBlur, image, kernelOf, leaves, range, restored, spectrum } from './support';

describe('the relaxation loop', () => {
  const plane = blurred(randomPlane(14, 11), 'gaussian:1', 0.01, 'periodic');
  const seen = Float64Array.from(plane.data);
  const kernel = kernelOf('gaussian:1');
  const common = { psf: 'gaussian:1', boundary: 'periodic', iterations: 8, c: 0.9 };
  const laplacian = { width: 3, height: 3, data: Float32Array.of(0, 1, 0, 1, -4, 1, 0, 1, 0) };
  const bend = directBlur(plane, seen, laplacian).map((value) => value / 2);

  function byFormula(lowerAt, upperAt) {
    let estimate = seen.map((value, i) => clamp(value, lowerAt(i), upperAt(i)));
    for (let step = 0; step < common.iterations; step++) {
      const predicted = directBlur(plane, estimate, kernel);
      estimate = estimate.map((value, i) => {
        const [lower, upper] = [lowerAt(i), upperAt(i)];
        const rate = Math.max(0, 1 - Math.abs(value - (lower + upper) / 2) / ((upper - lower) / 2));
        return clamp(value + common.c * rate * (seen[i] - predicted[i]), lower, upper);
      });
    }
    return estimate;
  }

  const width = (i) => Math.min(Math.abs(bend[i]) + 0.05, seen[i]);

  it.each([
    ['van-cittert', {}, () => -1e9, () => 1e9],
    ['jansson', { lower: 0.4, upper: 0.7 }, () => 0.4, () => 0.7],
    ['fixed-corridor', { d: 0.1 }, (i) => seen[i] - 0.1, (i) => seen[i] + 0.1],
    ['variable-corridor', { d0: 0.05 }, (i) => seen[i] - width(i), (i) => seen[i] + width(i)],
  ])('gives the formula of %s', async (method, bounds, lowerAt, upperAt) => {
    const { values, summary } = await restored(
      { data: image(plane) },
      { ...common, method, ...bounds },
    );
    expect(relativeError(values, byFormula(lowerAt, upperAt))).toBeLessThan(1e-4);
    expect(summary.steps.map((step) => step.iteration)).toEqual(range(9));
  });

  it('takes bounds that are curves', async () => {
    const upper = drawPlane(plane, (x) => 0.5 + 0.02 * x);
    const { values } = await restored(
      { data: image(plane), upper: image(upper) },
      { ...common, method: 'jansson', lower: 0 },
    );
    expect(
      relativeError(
        values,
        byFormula(
          () => 0,
          (i) => upper.data[i],
        ),
      ),
    ).toBeLessThan(1e-4);
  });

  it('refuses crossed bounds, and bounds for another method', async () => {
    const data = image(plane);
    await expect(
      restored({ data }, { ...common, method: 'jansson', lower: 2, upper: 1 }),
    ).rejects.toThrow(/above the upper/);
    await expect(restored({ data, lower: data }, { psf: 'gaussian:1' })).rejects.toThrow(
      /choose jansson/,
    );
  });

  it('warns of a PSF that breaks convergence, and stays finite', async () => {
    const choices = { method: 'van-cittert', psf: 'motion:7,0', iterations: 5000 };
    const { warnings, values, summary } = await restored({ data: image(plane) }, choices);
    expect(warnings).toEqual(
      [/convergence condition.*reblur/, /light than/, /misses the data/, /rings/].map((words) =>
        expect.stringMatching(words),
      ),
    );
    expect(summary.stopReason).toMatch(/diverged/);
    expect(values.every(Number.isFinite)).toBe(true);
  });
});

it.each(['gaussian:2,1,30', 'box:4,2'])(
  'differential undoes %s exactly on a quadratic',
  async (psf) => {
    const truth = drawPlane({ width: 32, height: 32 }, (x, y) => (x * x + 3 * x * y - y * y) / 100);
    const { values } = await restored(
      { data: image(blurred(truth, psf)) },
      { method: 'differential', psf },
    );
    expect(values[16 * 32 + 15]).toBeCloseTo(truth.data[16 * 32 + 15], 4);
  },
);

it('differential undoes an exponential line shape', async () => {
  const data = spectrum(range(201, -100), (x) => Math.exp(-Math.abs(x) / 5) / 10);
  const { values } = await restored({ data }, { method: 'differential', psf: 'exponential:5' });
  expect(values[100]).toBeCloseTo(1, 1);
  expect(Math.abs(values[103])).toBeLessThan(1e-3);
});

describe.each([0.001, 0.02])('with noise %f', (noise) => {
  const truth = leaves(64);
  const inputs = { data: image(blurred(truth, 'gaussian:1.5', noise)), truth: image(truth) };

  it.each(['van-cittert', 'jansson', 'fixed-corridor', 'variable-corridor'])(
    '%s stops near its least error',
    async (method) => {
      const automatic = await restored(inputs, { method, psf: 'gaussian:1.5' });
      const long = await restored(inputs, { method, psf: 'gaussian:1.5', iterations: 120 });
      const least = Math.min(...long.summary.steps.map((step) => step.error));
      expect(automatic.summary.steps.at(-1).error / least).toBeLessThan(1.05);
      expect(automatic.summary.stopReason).toMatch(/expected error/);
    },
  );
});

it.each([1.5, 2.25])("Martirosyan's ranking holds at σ = %f", (sigma) => {
  const ranked = rankVariants(sigma, 15, localContext());
  const orderedBy = (field) =>
    [...ranked].sort((a, b) => a[field] - b[field]).map(({ label }) => label);
  expect(orderedBy('rhoMin')[0]).toMatch(/^jansson/);
  expect(orderedBy('delta5').at(-1)).toBe('van-cittert');
  expect(orderedBy('delta5')[0]).toMatch(/^variable-corridor/);
});
