import fc from 'fast-check';
import { expect, it } from 'vitest';
import { convolve } from '../../main/core/blur/blur-operator';
import { createPlane, drawPlane } from '../../main/core/data/plane';
import { withArena } from '../../main/core/kernels/arena';
import { Stencil } from '../../main/core/kernels/stencil';
import { tapRunsOf } from '../../main/core/kernels/tap-runs';
import { dot } from '../../main/core/numeric/statistics';
import { randomPlane, relativeError } from '../support/planes';

function filtered(plane, kernel, adjoint = false) {
  return withArena((arena) => {
    const stencil = new Stencil(kernel, plane, arena);
    const [source, target] = [1, 2].map(() => stencil.createQuarters(arena));
    const result = arena.copy(plane);
    stencil.toQuarters(result, source);
    stencil.filter(source, target, adjoint);
    stencil.fromQuarters(target, result);
    return { ...plane, data: Float32Array.from(result.data) };
  });
}

/** Kernels with holes, of any parity, some taller than the plane or as wide as it can take. */
const cases = fc
  .record({
    width: fc.integer({ min: 1, max: 15 }),
    height: fc.integer({ min: 1, max: 7 }),
    spareVectors: fc.nat(9),
    rows: fc.integer({ min: 1, max: 9 }),
    holes: fc.constantFrom(0, 0.2, 0.6),
  })
  .map(({ width, height, spareVectors, rows, holes }) => {
    const kernel = randomPlane(width, height, 3);
    kernel.data.set(kernel.data.map((weight, i) => (i > 0 && weight < holes ? 0 : weight)));
    const size = [4 * Math.max(1, (width >> 1) + spareVectors), rows];
    return { kernel, first: randomPlane(...size, 1), second: randomPlane(...size, 2) };
  });

it('equals the periodic convolution by transforms', () => {
  fc.assert(
    fc.property(cases, ({ kernel, first }) => {
      const expected = convolve(first, kernel, 'periodic');
      expect(relativeError(filtered(first, kernel).data, expected.data)).toBeLessThan(1e-5);
    }),
  );
});

it('has the right adjoint', () => {
  fc.assert(
    fc.property(cases, ({ kernel, first, second }) => {
      const forward = dot(filtered(first, kernel).data, second.data);
      expect(dot(first.data, filtered(second, kernel, true).data) / forward).toBeCloseTo(1, 5);
    }),
  );
});

it('leaves exact zeros where no light falls', () => {
  const star = createPlane({ width: 32, height: 9 });
  star.data[4 * 32 + 8] = 1e9;
  expect(filtered(star, randomPlane(5, 3)).data.filter(Boolean)).toHaveLength(15);
});

it('refuses a width that it cannot span', () => {
  expect(() => filtered(randomPlane(30, 4), randomPlane(3, 3))).toThrow(/width of 30/);
  expect(() => filtered(randomPlane(8, 4), randomPlane(7, 3))).toThrow(/width of 8/);
});

it('cuts a row at its zeros, and a long run into even pieces', () => {
  const row = drawPlane({ width: 11, height: 1 }, (x) => (x === 2 ? 1e-30 : x + 1));
  expect(tapRunsOf(row)).toEqual([
    { across: -5, down: 0, weights: [1, 2] },
    { across: -2, down: 0, weights: [4, 5, 6, 7] },
    { across: 2, down: 0, weights: [8, 9, 10, 11] },
  ]);
});
