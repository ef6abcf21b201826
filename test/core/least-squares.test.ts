import { expect, it } from 'vitest';
import { Cholesky } from '../../main/core/numeric/cholesky';
import { LinearFit } from '../../main/core/numeric/least-squares';

it('fits a parabola, and gives the covariance of a straight line', () => {
  const fit = new LinearFit(3);
  for (const x of [0, 1, 2, 3]) fit.add(Float64Array.of(1, x, x * x), 2 - 3 * x + 0.5 * x * x);
  expect(fit.solve(0).unknowns).toEqual([2, -3, 0.5].map((value) => expect.closeTo(value, 10)));
  const covariances = [0.7, -0.3].map((value) => expect.closeTo(value, 10));
  expect([...fit.factorise(0, 2).inverseRow(0)]).toEqual(covariances);
});

it('knows a matrix that is not positive definite', () => {
  const withCorner = (corner) => new Cholesky([Float64Array.of(1), Float64Array.of(2, corner)]);
  expect([3, 5].map((corner) => withCorner(corner).isPositiveDefinite)).toEqual([false, true]);
});
