import { expect, it } from 'vitest';
import { LinearFit } from '../../main/core/numeric/least-squares';

it('fits a parabola, and gives the covariance of a straight line', () => {
  const fit = new LinearFit(3);
  for (const x of [0, 1, 2, 3]) fit.add(Float64Array.of(1, x, x * x), 2 - 3 * x + 0.5 * x * x);
  expect(fit.solve(0).unknowns).toEqual([2, -3, 0.5].map((value) => expect.closeTo(value, 10)));
  const covariances = [0.7, -0.3].map((value) => expect.closeTo(value, 10));
  expect([...fit.factorise(0, 2).inverseRow(0)]).toEqual(covariances);
});
