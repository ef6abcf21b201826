// Periodic convolution by direct sums, on arrays kept in quarters. The taps come in runs of up to
// six neighbours, whose weights and samples just fit the processor's vector registers.

import { plus, times, VECTOR } from './lanes';
import { fillHalos, LAYOUT_BYTES, rowBytes, rowCount, rowOffset } from './quarters';

// After its layout, a stencil holds the number of its runs and then the runs.
const RUNS: usize = LAYOUT_BYTES + 4;
const RUN_BYTES: usize = 36;
const RUN_LENGTH = 0;
const ROWS_DOWN = 4;
const BYTES_ACROSS = 8;
const WEIGHTS = 12;

/** Adds `length` products to the vector at `sum`. The newest sample's joins last. @inline */
// prettier-ignore
function addProducts(
  length: usize, sum: usize,
  w0: v128, w1: v128, w2: v128, w3: v128, w4: v128, w5: v128,
  s0: v128, s1: v128, s2: v128, s3: v128, s4: v128, s5: v128,
): void {
  let newest = times(w0, s0);
  if (length > 1) newest = plus(newest, times(w1, s1));
  let rest = v128.load(sum);
  if (length > 5) rest = plus(rest, plus(times(w4, s4), times(w5, s5)));
  else if (length > 4) rest = plus(rest, times(w4, s4));
  if (length > 3) rest = plus(rest, plus(times(w2, s2), times(w3, s3)));
  else if (length > 2) rest = plus(rest, times(w2, s2));
  v128.store(sum, plus(newest, rest));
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

function addAnyRun(length: usize, weights: usize, samples: usize, sums: usize, end: usize): void {
  if (length === 6) addRun6(weights, samples, sums, end);
  else if (length === 5) addRun5(weights, samples, sums, end);
  else if (length === 4) addRun4(weights, samples, sums, end);
  else if (length === 3) addRun3(weights, samples, sums, end);
  else if (length === 2) addRun2(weights, samples, sums, end);
  else addRun1(weights, samples, sums, end);
}

/** Writes one row of the convolution to `line`. */
export function convolveRow(stencil: usize, source: usize, row: usize, line: usize): void {
  const end = line + rowBytes(stencil);
  memory.fill(line, 0, rowBytes(stencil) + 5 * VECTOR);
  const lastRun = stencil + RUNS + load<u32>(stencil + LAYOUT_BYTES) * RUN_BYTES;
  for (let run = stencil + RUNS; run < lastRun; run += RUN_BYTES) {
    const sourceRow = (row + load<u32>(run, ROWS_DOWN)) % rowCount(stencil);
    const samples = source + rowOffset(stencil, sourceRow) + load<i32>(run, BYTES_ACROSS);
    addAnyRun(load<u32>(run, RUN_LENGTH), run + WEIGHTS, samples, line, end);
  }
}

// prettier-ignore
export function convolveRows(
  from: usize, to: usize, line: usize, stencil: usize, source: usize, target: usize,
): void {
  for (let row = from; row < to; row++) {
    const start = target + rowOffset(stencil, row);
    convolveRow(stencil, source, row, line);
    for (let at: usize = 0; at < rowBytes(stencil); at += VECTOR) {
      v128.store(start + at, v128.load(line + at));
    }
    fillHalos(stencil, start);
  }
}
