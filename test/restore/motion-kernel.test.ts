import { describe, expect, it } from 'vitest';
import { drawPlane } from '../../main/core/data/plane';
import { sum } from '../../main/core/numeric/statistics';
import { smearOf } from '../../main/core/operations/restore/methods/motion-kernel/smear';
import { relativeError } from '../support/planes';
import { besideSelfChecks, bell, blurred, image, kernelOf, leaves, restored } from './support';

const spots = drawPlane(
  { width: 96, height: 88 },
  (x, y) => 0.2 + bell(Math.hypot(x - 44, y - 46), 2) + bell(Math.hypot(x - 52, y - 41), 2),
);

async function errorOf(psf, noise, order) {
  const data = image(blurred(spots, psf, noise));
  const outcome = await restored({ data }, { method: 'motion-kernel', psf, order });
  const over = (values) => values.map((value) => value - 0.2);
  return { ...outcome, error: relativeError(over(outcome.values), over(spots.data)) };
}

describe('motion-kernel', () => {
  it.each([0, 20, 45, 70, 90, 135, 170])(
    'undoes a smear at %i°, and keeps the flux',
    async (angle) => {
      const { error, values, warnings } = await errorOf(`motion:21,${angle}`, 0, 'auto');
      expect(error).toBeLessThan(0.15);
      expect(sum(values) / sum(spots.data)).toBeCloseTo(1, 4);
      // Along a slanted smear this linear kernel does ring, and the result says so.
      expect(besideSelfChecks(warnings)).toEqual([]);
    },
  );

  it('does not shift under a box of even length', async () => {
    expect((await errorOf('box:16,1', 0, 5)).error).toBeLessThan(0.12);
  });

  it.each([0.0005, 0.005])('picks an order near the best at noise %f', async (noise) => {
    const errors = [];
    for (let order = 0; order <= 6; order++)
      errors.push((await errorOf('motion:15,0', noise, order)).error);
    expect((await errorOf('motion:15,0', noise, 'auto')).error / Math.min(...errors)).toBeLessThan(
      1.25,
    );
  });

  it('warns where the ends are not flat', async () => {
    const data = image(blurred(leaves(64), 'motion:9,0', 0.002));
    const { warnings } = await restored({ data }, { method: 'motion-kernel', psf: 'motion:9,0' });
    expect(warnings).toEqual([expect.stringMatching(/stripes/), expect.stringMatching(/rings/)]);
  });

  it('refuses another blur, and an order that the grid cannot hold', async () => {
    await expect(errorOf('gaussian:2', 0, 1)).rejects.toThrow(/straight smear/);
    await expect(errorOf('motion:15,0', 0, 7)).rejects.toThrow(/at most 6/);
  });
});

it.each([
  [15, 0],
  [8, 90],
  [6.5, 10],
  [30, -60],
])('a kernel gives back its smear of %f at %i°', (length, angle) => {
  const smear = smearOf(kernelOf(`motion:${length},${angle}`));
  expect(smear.length).toBeCloseTo(length, 1);
  expect(Math.sin(((smear.angle - angle) * Math.PI) / 180)).toBeCloseTo(0, 2);
});
