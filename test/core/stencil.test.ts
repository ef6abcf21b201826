import { expect, it, vi } from 'vitest';
import { drawPlane } from '../../main/core/data/plane';
import { tapRunsOf } from '../../main/core/kernels/tap-runs';
import { randomPlane } from '../support/planes';
import { filtered, lastTermOfSquare, testStencil } from './stencil-suite';

// As on an engine with no relaxed SIMD.
vi.mock('../../main/core/kernels/generated/binary', async (original) => ({
  ...(await original()),
  FUSED_KERNELS_BASE64: btoa('no binary'),
}));

testStencil();

it('rounds each product', () => expect(lastTermOfSquare()).toBe(0));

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

it('pairs the rows of a symmetric kernel', () => {
  const kernel = { width: 3, height: 3, data: Float32Array.of(1, 2, 0, 3, 4, 3, 0, 2, 1) };
  expect(tapRunsOf(kernel)).toEqual([
    { across: -1, down: -1, weights: [1, 2], isPaired: true },
    { across: -1, down: 0, weights: [3, 4, 3] },
  ]);
});
