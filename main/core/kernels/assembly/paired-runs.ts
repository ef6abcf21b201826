// Adds a run of taps and its mirror image to a line of sums. They share their weights, which saves
// half the products. Four weights and twice four samples just fit the processor's vector registers.

import { addTimes, plus, times, VECTOR } from './lanes';
import { addRun1 } from './runs';

/** The samples of both runs come newest first, so the mirror's meet the weights in reverse. @inline */
// prettier-ignore
function addProducts(
  length: usize, sum: usize, w0: v128, w1: v128, w2: v128, w3: v128,
  s0: v128, s1: v128, s2: v128, s3: v128, m0: v128, m1: v128, m2: v128, m3: v128,
): void {
  let total = v128.load(sum);
  if (length === 2) {
    total = addTimes(w1, plus(s1, m0), total);
    total = addTimes(w0, plus(s0, m1), total);
  } else if (length === 3) {
    total = addTimes(w1, plus(s1, m1), total);
    total = addTimes(w2, plus(s2, m0), total);
    total = addTimes(w0, plus(s0, m2), total);
  } else {
    total = addTimes(w2, plus(s2, m1), total);
    total = addTimes(w3, plus(s3, m0), total);
    total = plus(total, addTimes(w0, plus(s0, m3), times(w1, plus(s1, m2))));
  }
  v128.store(sum, total);
}

/**
 * sums[x] += Σ weights[k] · (samples[x − k] + mirror[x + k]). It may go three vectors past either
 * end of the arrays. @inline
 */
// prettier-ignore
function addPair(
  length: usize, weights: usize, samples: usize, mirror: usize, sums: usize, end: usize,
): void {
  const w0 = v128.load32_splat(weights), w1 = v128.load32_splat(weights, 4);
  const w2 = v128.load32_splat(weights, 8), w3 = v128.load32_splat(weights, 12);
  let ahead = mirror + (length - 1) * VECTOR;
  let b = v128.load(samples - 3 * VECTOR), q = v128.load(ahead - 3 * VECTOR);
  let c = v128.load(samples - 2 * VECTOR), r = v128.load(ahead - 2 * VECTOR);
  let d = v128.load(samples - VECTOR), s = v128.load(ahead - VECTOR);
  do {
    const a = v128.load(samples), p = v128.load(ahead);
    addProducts(length, sums, w0, w1, w2, w3, a, d, c, b, p, s, r, q);
    b = v128.load(samples + VECTOR);
    q = v128.load(ahead + VECTOR);
    addProducts(length, sums + VECTOR, w0, w1, w2, w3, b, a, d, c, q, p, s, r);
    c = v128.load(samples + 2 * VECTOR);
    r = v128.load(ahead + 2 * VECTOR);
    addProducts(length, sums + 2 * VECTOR, w0, w1, w2, w3, c, b, a, d, r, q, p, s);
    d = v128.load(samples + 3 * VECTOR);
    s = v128.load(ahead + 3 * VECTOR);
    addProducts(length, sums + 3 * VECTOR, w0, w1, w2, w3, d, c, b, a, s, r, q, p);
    samples += 4 * VECTOR;
    ahead += 4 * VECTOR;
    sums += 4 * VECTOR;
  } while (sums < end);
}

// These are exported for the reason that `runs.ts` gives.

// prettier-ignore
export function addPair2(
  weights: usize, samples: usize, mirror: usize, sums: usize, end: usize,
): void {
  addPair(2, weights, samples, mirror, sums, end);
}

// prettier-ignore
export function addPair3(
  weights: usize, samples: usize, mirror: usize, sums: usize, end: usize,
): void {
  addPair(3, weights, samples, mirror, sums, end);
}

// prettier-ignore
export function addPair4(
  weights: usize, samples: usize, mirror: usize, sums: usize, end: usize,
): void {
  addPair(4, weights, samples, mirror, sums, end);
}

// prettier-ignore
export function addAnyPair(
  length: usize, weights: usize, samples: usize, mirror: usize, sums: usize, end: usize,
): void {
  if (length === 4) addPair4(weights, samples, mirror, sums, end);
  else if (length === 3) addPair3(weights, samples, mirror, sums, end);
  else if (length === 2) addPair2(weights, samples, mirror, sums, end);
  else {
    addRun1(weights, samples, sums, end);
    addRun1(weights, mirror, sums, end);
  }
}
