import fc from 'fast-check';
import { expect, it } from 'vitest';
import { convolve } from '../../main/core/operators/blur';
import { createPlane } from '../../main/core/data/plane';
import { withArena } from '../../main/core/kernels/arena';
import { Stencil } from '../../main/core/kernels/stencil';
import { dot } from '../../main/core/numeric/statistics';
import { randomPlane, relativeError } from '../support/planes';

export function filtered(plane, kernel, adjoint = false) {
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

/** Kernels with holes, of any parity and symmetry, some taller than the plane or as wide as it can take. */
const cases = fc
  .record({
    width: fc.integer({ min: 1, max: 15 }),
    height: fc.integer({ min: 1, max: 7 }),
    spareVectors: fc.nat(9),
    rows: fc.integer({ min: 1, max: 9 }),
    holes: fc.constantFrom(0, 0.2, 0.6),
    isSymmetric: fc.boolean(),
  })
  .map(({ width, height, spareVectors, rows, holes, isSymmetric }) => {
    const kernel = randomPlane(width, height, 3);
    kernel.data.set(kernel.data.map((weight, i) => (i > 0 && weight < holes ? 0 : weight)));
    if (isSymmetric) kernel.data.set(kernel.data.map((weight, i, all) => weight + all.at(-1 - i)));
    const size = [4 * Math.max(1, (width >> 1) + spareVectors), rows];
    return { kernel, first: randomPlane(...size, 1), second: randomPlane(...size, 2) };
  });

/** What must hold in both builds of the kernels. */
export function testStencil() {
  it('equals the periodic convolution by transforms', () => {
    fc.assert(
      fc.property(cases, ({ kernel, first }) => {
        const expected = convolve(first, kernel, 'periodic');
        expect(relativeError(filtered(first, kernel).data, expected.data)).toBeLessThan(1e-5);
      }),
      { numRuns: 300 },
    );
  });

  it('has the right adjoint', () => {
    fc.assert(
      fc.property(cases, ({ kernel, first, second }) => {
        const forward = dot(filtered(first, kernel).data, second.data);
        expect(dot(first.data, filtered(second, kernel, true).data) / forward).toBeCloseTo(1, 5);
      }),
      { numRuns: 300 },
    );
  });

  it('leaves exact zeros where no light falls', () => {
    const star = createPlane({ width: 32, height: 9 });
    star.data[4 * 32 + 8] = 1e9;
    expect(filtered(star, randomPlane(5, 3)).data.filter(Boolean)).toHaveLength(15);
  });
}

/** (1 + 2⁻¹²)² − 1, whose last term survives only where the product is not rounded by itself. */
export function lastTermOfSquare() {
  const near = 1 + 2 ** -12;
  const plane = { width: 4, height: 1, data: Float32Array.of(-1, near, 0, 0) };
  const kernel = { width: 3, height: 1, data: Float32Array.of(0, near, 1) };
  return filtered(plane, kernel).data[1] - 2 ** -11;
}
