import { expect, it } from 'vitest';
import {
  levenbergMarquardt,
  propagatedError,
  standardErrors,
} from '../../main/core/numeric/levenberg-marquardt';
import { Random } from '../../main/core/numeric/random';
import { standardDeviation } from '../../main/core/numeric/statistics';

const x = Float64Array.from({ length: 21 }, (_, i) => i - 10);

it('follows the curved valley of Rosenbrock to its floor', () => {
  const residuals = ([a, b]) => Float64Array.of(10 * (b - a * a), 1 - a);
  const fit = levenbergMarquardt({ start: [-1.2, 1], residuals }, { maxIterations: 200 });
  expect([...fit.parameters]).toEqual([expect.closeTo(1, 6), expect.closeTo(1, 6)]);
  expect(fit.isConverged).toBe(true);
});

it("gives a straight line the textbook's covariance", () => {
  const fit = levenbergMarquardt({
    start: [0, 0],
    residuals: ([level, slope]) => x.map((at) => (level + slope * at - 3 - 2 * at) / 0.5),
    jacobian: () => [x.map(() => 2), x.map((at) => 2 * at)],
  });
  const [level, slope] = [0.5 / Math.sqrt(21), 0.5 / Math.sqrt(770)];
  const covariance = fit.covariance();
  expect(standardErrors(covariance)).toEqual([expect.closeTo(level, 9), expect.closeTo(slope, 9)]);
  expect(propagatedError(covariance, [1, 10])).toBeCloseTo(Math.hypot(level, 10 * slope), 9);
});

it('states errors that match the scatter of repeated fits', () => {
  const random = new Random(1);
  const bell = ([height, centre, width], at) => height * Math.exp(-(((at - centre) / width) ** 2));
  const truth = [20, 0.3, 3];
  const scores = Array.from({ length: 300 }, () => {
    const data = x.map((at) => bell(truth, at) + random.normal());
    const residuals = (guess) => x.map((at, i) => bell(guess, at) - data[i]);
    const fit = levenbergMarquardt({ start: [10, 2, 5], residuals });
    return standardErrors(fit.covariance()).map(
      (error, i) => (fit.parameters[i] - truth[i]) / error,
    );
  });
  for (const i of truth.keys()) {
    expect(Math.abs(standardDeviation(scores.map((score) => score[i])) - 1)).toBeLessThan(0.12);
  }
});

it('finds the best point on a bound, and says that an idle parameter is unknown', () => {
  const fit = levenbergMarquardt({
    start: [5, 5, 5],
    lower: [0, -Infinity, -Infinity],
    residuals: ([a, b]) => Float64Array.of(a + 1, a + b - 2),
  });
  expect([...fit.parameters]).toEqual([0, expect.closeTo(2, 2), 5]);
  expect(standardErrors(fit.covariance())[2]).toBe(Infinity);
});

it('does not call a fit converged whose model is not a number', () => {
  const residuals = () => Float64Array.of(NaN);
  expect(levenbergMarquardt({ start: [1], residuals }).isConverged).toBe(false);
});
