// The orthonormal cosine transform of eight vectors, and its inverse. `cosines` lists
// cos(kπ/16) / 2 for k from 0 to 7.

import { FLOAT, minus, plus, times } from './lanes';

/** @inline */
function scaled(value: v128, cosines: usize, k: usize): v128 {
  return times(value, v128.load32_splat(cosines + k * FLOAT));
}

/** The odd half of the transform is a symmetric 4 × 4 matrix, so these rows serve both ways. @inline */
function oddRow(row: i32, a: v128, b: v128, c: v128, d: v128, cosines: usize): v128 {
  if (row === 0) {
    const outer = plus(scaled(a, cosines, 1), scaled(b, cosines, 3));
    return plus(outer, plus(scaled(c, cosines, 5), scaled(d, cosines, 7)));
  }
  if (row === 1) {
    const outer = minus(scaled(a, cosines, 3), scaled(b, cosines, 7));
    return minus(outer, plus(scaled(c, cosines, 1), scaled(d, cosines, 5)));
  }
  if (row === 2) {
    const outer = minus(scaled(a, cosines, 5), scaled(b, cosines, 1));
    return plus(outer, plus(scaled(c, cosines, 7), scaled(d, cosines, 3)));
  }
  const outer = minus(scaled(a, cosines, 7), scaled(b, cosines, 5));
  return plus(outer, minus(scaled(c, cosines, 3), scaled(d, cosines, 1)));
}

/** Reads vectors `gap` bytes apart and writes them `step` bytes apart. @inline */
// prettier-ignore
export function forwardCosine(
  input: usize, gap: usize, output: usize, step: usize, cosines: usize,
): void {
  const x0 = v128.load(input), x7 = v128.load(input + 7 * gap);
  const x3 = v128.load(input + 3 * gap), x4 = v128.load(input + 4 * gap);
  const x1 = v128.load(input + gap), x6 = v128.load(input + 6 * gap);
  const x2 = v128.load(input + 2 * gap), x5 = v128.load(input + 5 * gap);
  const sum0 = plus(x0, x7), gap0 = minus(x0, x7), sum3 = plus(x3, x4), gap3 = minus(x3, x4);
  const sum1 = plus(x1, x6), gap1 = minus(x1, x6), sum2 = plus(x2, x5), gap2 = minus(x2, x5);
  const outer = plus(sum0, sum3), inner = plus(sum1, sum2);
  const outerGap = minus(sum0, sum3), innerGap = minus(sum1, sum2);
  v128.store(output, scaled(plus(outer, inner), cosines, 4));
  v128.store(output + 4 * step, scaled(minus(outer, inner), cosines, 4));
  v128.store(output + 2 * step, plus(scaled(outerGap, cosines, 2), scaled(innerGap, cosines, 6)));
  v128.store(output + 6 * step, minus(scaled(outerGap, cosines, 6), scaled(innerGap, cosines, 2)));
  v128.store(output + step, oddRow(0, gap0, gap1, gap2, gap3, cosines));
  v128.store(output + 3 * step, oddRow(1, gap0, gap1, gap2, gap3, cosines));
  v128.store(output + 5 * step, oddRow(2, gap0, gap1, gap2, gap3, cosines));
  v128.store(output + 7 * step, oddRow(3, gap0, gap1, gap2, gap3, cosines));
}

/** @inline */
function addPair(near: usize, far: usize, even: v128, odd: v128, weight: v128): void {
  v128.store(near, plus(v128.load(near), times(weight, plus(even, odd))));
  v128.store(far, plus(v128.load(far), times(weight, minus(even, odd))));
}

/** Adds the weighted inverse transform to the output. @inline */
// prettier-ignore
export function addInverseCosine(
  input: usize, gap: usize, output: usize, step: usize, weight: v128, cosines: usize,
): void {
  const c0 = v128.load(input), c4 = v128.load(input + 4 * gap);
  const c2 = v128.load(input + 2 * gap), c6 = v128.load(input + 6 * gap);
  const outer = scaled(plus(c0, c4), cosines, 4), inner = scaled(minus(c0, c4), cosines, 4);
  const outerGap = plus(scaled(c2, cosines, 2), scaled(c6, cosines, 6));
  const innerGap = minus(scaled(c2, cosines, 6), scaled(c6, cosines, 2));
  const c1 = v128.load(input + gap), c3 = v128.load(input + 3 * gap);
  const c5 = v128.load(input + 5 * gap), c7 = v128.load(input + 7 * gap);
  addPair(output, output + 7 * step, plus(outer, outerGap), oddRow(0, c1, c3, c5, c7, cosines), weight);
  addPair(output + 3 * step, output + 4 * step, minus(outer, outerGap), oddRow(3, c1, c3, c5, c7, cosines), weight);
  addPair(output + step, output + 6 * step, plus(inner, innerGap), oddRow(1, c1, c3, c5, c7, cosines), weight);
  addPair(output + 2 * step, output + 5 * step, minus(inner, innerGap), oddRow(2, c1, c3, c5, c7, cosines), weight);
}
