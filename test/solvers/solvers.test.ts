import { describe, expect, it } from 'vitest';
import { BOUNDARIES } from '../../main/core/signal/boundary';
import { imageOf } from '../../main/core/data/dataset';
import { createPlane, drawPlane } from '../../main/core/data/plane';
import { sum } from '../../main/core/numeric/statistics';
import { localContext } from '../../main/core/framework/context';
import { normalised } from '../../main/core/psf/kernel';
import { perform } from '../../main/core/framework/perform';
import { restore } from '../../main/core/operations/restore/operation';
import { SOLVERS } from '../../main/core/operations/restore/methods/general';
import { randomPlane, relativeError } from '../support/planes';
import { gainOf, gaussianPsf, photograph, SHAKE_PSF, shapesAt, solve } from './support';

const SIZE = { width: 90, height: 75 };
const scaled = (plane, factor) => ({ ...plane, data: plane.data.map((value) => value * factor) });

describe.each(SOLVERS.map(({ name }) => name))('%s', (name) => {
  it.each(BOUNDARIES)(
    'restores a shaken frame with the %s boundary, edges included',
    (boundary) => {
      const problem = photograph(shapesAt, SIZE, SHAKE_PSF, 0.002, boundary);
      expect(gainOf(problem, solve(name, problem))).toBeGreaterThan(5);
    },
  );

  it.each([1e-12, 65535])('gives the same result in units %d times as large', (factor) => {
    const problem = photograph(shapesAt, SIZE, SHAKE_PSF, 0.01);
    const other = { ...problem, observed: scaled(problem.observed, factor), noise: 0.01 * factor };
    const expected = scaled(solve(name, problem).estimate, factor);
    expect(relativeError(solve(name, other).estimate.data, expected.data)).toBeLessThan(2e-3);
  });

  it.each([
    ['an even', { width: 4, height: 4, data: new Float32Array(16).fill(1) }],
    ['an asymmetric', { width: 3, height: 3, data: Float32Array.of(1, 0, 0, 1, 0, 0, 3, 1, 2) }],
  ])('keeps the place and flux of a star under %s PSF', async (_, kernel) => {
    const star = (x, y) => (x === 19 && y === 14 ? 1000 : 0);
    const problem = photograph(star, { width: 33, height: 32 }, normalised(kernel), 0);
    const inputs = { data: imageOf([problem.observed]), psf: imageOf([kernel]) };
    const { result } = await perform(restore, inputs, { method: name }, localContext());
    const [data] = result.raster.channels;
    expect(data.indexOf(Math.max(...data))).toBe(problem.truth.data.indexOf(1000));
    expect(Math.abs(sum(data) - 1000)).toBeLessThan(15);
  });

  it('ignores whatever stands at masked samples', () => {
    const problem = photograph(shapesAt, SIZE, SHAKE_PSF, 0.002);
    const mask = drawPlane(SIZE, (x, y) => (x % 23 === 11 && y % 19 === 9 ? 0 : 1));
    const data = problem.observed.data.map((value, i) => (mask.data[i] ? value : value + 0.2));
    const spoiled = { ...problem, observed: { ...SIZE, data }, representative: problem };
    const masked = gainOf(problem, solve(name, { ...spoiled, mask }));
    expect(masked).toBeGreaterThan(gainOf(problem, solve(name, problem)) - 1);
    expect(masked).toBeGreaterThan(gainOf(problem, solve(name, spoiled)) + 1);
  });

  it.each(BOUNDARIES)('stays finite on tiny frames under a larger PSF, %s boundary', (boundary) => {
    for (const observed of [
      randomPlane(1, 1),
      randomPlane(3, 2),
      randomPlane(1, 9),
      randomPlane(7, 1),
    ]) {
      const { estimate } = solve(name, { observed, psf: gaussianPsf(2), boundary, noise: 0.1 });
      expect([estimate.width, estimate.height]).toEqual([observed.width, observed.height]);
      expect(estimate.data.every(Number.isFinite)).toBe(true);
    }
  });

  it.each([0, 7])('leaves a frame that is %d everywhere as it is', (level) => {
    const observed = createPlane({ width: 20, height: 12 });
    observed.data.fill(level);
    const { estimate } = solve(name, { observed, psf: SHAKE_PSF, boundary: 'unknown', noise: 0 });
    expect(Math.max(...estimate.data.map((value) => Math.abs(value - level)))).toBeLessThan(1e-3);
  });
});

describe('auto', () => {
  const gains = (sceneAt) => {
    const problem = photograph(sceneAt, { width: 140, height: 120 }, SHAKE_PSF, 0.01);
    return ['auto', 'tv', 'wiener'].map((name) => gainOf(problem, solve(name, problem)));
  };

  it('beats the Wiener filter on shapes', () => {
    const [auto, , wiener] = gains(shapesAt);
    expect(auto).toBeGreaterThan(wiener + 1);
  });

  it('beats total variation and the Wiener filter on texture', () => {
    const [auto, tv, wiener] = gains((x, y) => 0.5 + 0.2 * Math.sin((x * x + 2 * y * y) / 400));
    expect(auto).toBeGreaterThan(Math.max(tv, wiener) + 1);
  });

  it('takes the prior of points for stars on a pedestal, and of patches for shapes', () => {
    const stars = (x, y) => 100 + (x % 29 === 9 && y % 23 === 12 ? 5000 : 0);
    const field = photograph(stars, SIZE, gaussianPsf(2), 1);
    const restored = solve('auto', field);
    expect(restored.found.prior).toBe('points');
    const isSky = (i) => field.observed.data[i] < 104;
    const falsePoints = restored.estimate.data.filter((value, i) => isSky(i) && value > 103);
    expect(falsePoints.length).toBeLessThan(5);
    expect(gainOf(field, restored)).toBeGreaterThan(gainOf(field, solve('tv', field)));
    const shapes = photograph(shapesAt, SIZE, gaussianPsf(2), 0.01);
    expect(solve('auto', shapes).found.prior).toBe('patches');
  });

  it.each(['auto', 'tv', 'wiener', 'inverse'])('%s leaves a steep ramp straight', (name) => {
    const problem = photograph((x, y) => 2 * x + y, SIZE, SHAKE_PSF, 0.01);
    expect(relativeError(solve(name, problem).estimate.data, problem.truth.data)).toBeLessThan(
      1e-3,
    );
  });

  it('does not lose ground when the prior changes', () => {
    const { steps } = solve('auto', photograph(shapesAt, SIZE, SHAKE_PSF, 0.003));
    const late = steps.slice(-18).map(({ error }) => error);
    expect(Math.max(...late)).toBeLessThan(1.5 * late[0]);
  });

  it('keeps a scene that is negative', () => {
    const problem = photograph((x, y) => shapesAt(x, y) - 0.5, SIZE, SHAKE_PSF, 0.002);
    expect(gainOf(problem, solve('auto', problem))).toBeGreaterThan(8);
  });

  it.each(['auto', 'tv', 'richardson-lucy'])('%s takes and records the steps asked for', (name) => {
    const problem = photograph(shapesAt, SIZE, SHAKE_PSF, 0.01);
    const { iterations, steps, estimate } = solve(name, problem, { iterations: 13 });
    const error = Math.hypot(...estimate.data.map((value, i) => value - problem.truth.data[i]));
    expect([iterations, steps.length]).toEqual([13, 13]);
    expect(steps[12].error).toBeCloseTo(error / Math.sqrt(estimate.data.length), 5);
    expect(steps[12].residual).toBeLessThan(0.02);
  });
});
