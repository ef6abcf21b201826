import { describe, expect, it } from 'vitest';
import { cropPlane } from '../../main/core/data/plane';
import { localContext } from '../../main/core/framework/context';
import { solveInTiles } from '../../main/core/deconvolution/tiles';
import { boxKernel } from '../../main/core/psf/shapes';
import { relativeError } from '../support/planes';
import { gainOf, photograph, prepared, SHAKE_PSF, shapesAt, solve } from './support';

const problem = photograph(shapesAt, { width: 400, height: 330 }, SHAKE_PSF, 0.005);
const TILE_SIDE = 240;

function columnErrors({ estimate }) {
  const squares = new Float64Array(estimate.width);
  estimate.data.forEach(
    (value, i) => (squares[i % estimate.width] += (value - problem.truth.data[i]) ** 2),
  );
  return squares.map(Math.sqrt);
}

describe('solving in tiles', () => {
  it('covers every sample with shares that sum to 1', () => {
    let tiles = 0;
    const copying = { parameters: {}, run: ({ observed }) => (tiles++, { estimate: observed }) };
    const [{ estimate }] = solveInTiles(copying, [problem], {}, localContext(), TILE_SIDE);
    expect(tiles).toBe(4);
    expect(relativeError(estimate.data, problem.observed.data)).toBeLessThan(1e-6);
  });

  it('gives every tile the same choices', () => {
    const { method, values } = prepared('auto');
    const seen = [];
    const run = (part, settings, context) => {
      seen.push(settings);
      return method.run(part, settings, context);
    };
    solveInTiles(
      { parameters: method.parameters, run },
      [problem],
      values,
      localContext(),
      TILE_SIDE,
    );
    const [, first, ...others] = seen;
    expect(first).toMatchObject({
      prior: 'auto',
      drawing: expect.any(Number),
      iterations: expect.any(Number),
    });
    expect(others).toEqual([first, first, first]);
  });

  it.each(['auto', 'wiener', 'richardson-lucy'])('%s leaves no seam', (name) => {
    const { method, values } = prepared(name);
    const [tiled] = solveInTiles(method, [problem], values, localContext(), TILE_SIDE);
    const whole = solve(name, problem);
    const [tiledErrors, wholeErrors] = [tiled, whole].map(columnErrors);
    const worst = Math.max(...tiledErrors.map((error, x) => error / wholeErrors[x]).slice(20, -20));
    expect(worst).toBeLessThan(1.25);
    expect(gainOf(problem, tiled)).toBeGreaterThan(gainOf(problem, whole) - 0.2);
  });

  it('leaves no seam across a long smear', () => {
    const smeared = photograph(shapesAt, { width: 900, height: 24 }, boxKernel(41, 1), 0.002);
    const { method, values } = prepared('richardson-lucy', { iterations: 40 });
    const [tiled] = solveInTiles(method, [smeared], values, localContext(), 100);
    const whole = method.run(smeared, values, localContext());
    const cut = { left: 430, top: 0, width: 40, height: 24 };
    const errorOf = ({ estimate }) =>
      relativeError(cropPlane(estimate, cut).data, cropPlane(smeared.truth, cut).data);
    expect(errorOf(tiled) / errorOf(whole)).toBeLessThan(1.1);
  });
});
