// Adds one run of taps to a line of sums. Six weights and six samples just fit the processor's
// vector registers.

import { addTimes, VECTOR } from './lanes';

/** Adds `length` products to the vector at `sum`. The newest sample's joins last. @inline */
// prettier-ignore
function addProducts(
  length: usize, sum: usize,
  w0: v128, w1: v128, w2: v128, w3: v128, w4: v128, w5: v128,
  s0: v128, s1: v128, s2: v128, s3: v128, s4: v128, s5: v128,
): void {
  let total = v128.load(sum);
  if (length > 5) total = addTimes(w5, s5, total);
  if (length > 4) total = addTimes(w4, s4, total);
  if (length > 3) total = addTimes(w3, s3, total);
  if (length > 2) total = addTimes(w2, s2, total);
  if (length > 1) total = addTimes(w1, s1, total);
  v128.store(sum, addTimes(w0, s0, total));
}

/**
 * sums[x] += Σ weights[k] · samples[x − k]. The latest six samples stay in registers, and each new
 * one replaces the oldest. It may go five vectors past either end of both arrays. @inline
 */
// prettier-ignore
function addRun(length: usize, weights: usize, samples: usize, sums: usize, end: usize): void {
  const w0 = v128.load32_splat(weights), w1 = v128.load32_splat(weights, 4);
  const w2 = v128.load32_splat(weights, 8), w3 = v128.load32_splat(weights, 12);
  const w4 = v128.load32_splat(weights, 16), w5 = v128.load32_splat(weights, 20);
  let b = v128.load(samples - 5 * VECTOR), c = v128.load(samples - 4 * VECTOR);
  let d = v128.load(samples - 3 * VECTOR), e = v128.load(samples - 2 * VECTOR);
  let f = v128.load(samples - VECTOR);
  do {
    const a = v128.load(samples);
    addProducts(length, sums, w0, w1, w2, w3, w4, w5, a, f, e, d, c, b);
    b = v128.load(samples + VECTOR);
    addProducts(length, sums + VECTOR, w0, w1, w2, w3, w4, w5, b, a, f, e, d, c);
    c = v128.load(samples + 2 * VECTOR);
    addProducts(length, sums + 2 * VECTOR, w0, w1, w2, w3, w4, w5, c, b, a, f, e, d);
    d = v128.load(samples + 3 * VECTOR);
    addProducts(length, sums + 3 * VECTOR, w0, w1, w2, w3, w4, w5, d, c, b, a, f, e);
    e = v128.load(samples + 4 * VECTOR);
    addProducts(length, sums + 4 * VECTOR, w0, w1, w2, w3, w4, w5, e, d, c, b, a, f);
    f = v128.load(samples + 5 * VECTOR);
    addProducts(length, sums + 5 * VECTOR, w0, w1, w2, w3, w4, w5, f, e, d, c, b, a);
    samples += 6 * VECTOR;
    sums += 6 * VECTOR;
  } while (sums < end);
}

// Each length has a function of its own. They are exported only to keep the optimiser from folding
// them back into one loop, which tests the length at every product.

export function addRun1(weights: usize, samples: usize, sums: usize, end: usize): void {
  addRun(1, weights, samples, sums, end);
}

export function addRun2(weights: usize, samples: usize, sums: usize, end: usize): void {
  addRun(2, weights, samples, sums, end);
}

export function addRun3(weights: usize, samples: usize, sums: usize, end: usize): void {
  addRun(3, weights, samples, sums, end);
}

export function addRun4(weights: usize, samples: usize, sums: usize, end: usize): void {
  addRun(4, weights, samples, sums, end);
}

export function addRun5(weights: usize, samples: usize, sums: usize, end: usize): void {
  addRun(5, weights, samples, sums, end);
}

export function addRun6(weights: usize, samples: usize, sums: usize, end: usize): void {
  addRun(6, weights, samples, sums, end);
}

export function addAnyRun(
  length: usize,
  weights: usize,
  samples: usize,
  sums: usize,
  end: usize,
): void {
  if (length === 6) addRun6(weights, samples, sums, end);
  else if (length === 5) addRun5(weights, samples, sums, end);
  else if (length === 4) addRun4(weights, samples, sums, end);
  else if (length === 3) addRun3(weights, samples, sums, end);
  else if (length === 2) addRun2(weights, samples, sums, end);
  else addRun1(weights, samples, sums, end);
}
