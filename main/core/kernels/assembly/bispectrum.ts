// Sums triple products over frames. `series/bispectrum/accumulator.ts` describes the layout.

import { FLOAT, minus, plus, times, VECTOR } from './lanes';

/** Adds to one vector in each of three consecutive arrays. @inline */
function addTotals(total: usize, array: usize, real: v128, imaginary: v128, square: v128): void {
  v128.store(total, plus(v128.load(total), real));
  v128.store(total + array, plus(v128.load(total + array), imaginary));
  v128.store(total + 2 * array, plus(v128.load(total + 2 * array), square));
}

/**
 * An item is one offset v of one tile. For every bin u it adds t = I(u) I(v) I*(u + v) and |t|² over
 * the tile's staged frames. `stride` is the length of each array, in floats.
 */
// prettier-ignore
export function addTriples(
  from: usize, to: usize, _scratch: usize,
  spectra: usize, slots: usize, frames: usize, stride: usize, origin: usize,
  steps: usize, stepCount: usize, sums: usize,
): void {
  const array = stride * FLOAT;
  for (let item = from; item < to; item++) {
    const first = spectra + (item / stepCount) * slots * 2 * array;
    const end = first + frames * 2 * array;
    const step = <usize>(<i32>load<f32>(steps + (item % stepCount) * FLOAT)) * FLOAT;
    const offset = origin * FLOAT + step;
    const totals = sums + item * 3 * array;
    for (let at: usize = 0; at < array; at += VECTOR) {
      let real = f32x4.splat(0);
      let imaginary = real;
      let square = real;
      for (let frame = first; frame < end; frame += 2 * array) {
        const uRe = v128.load(frame + at);
        const uIm = v128.load(frame + at + array);
        const sumRe = v128.load(frame + at + step);
        const sumIm = v128.load(frame + at + step + array);
        const vRe = v128.load32_splat(frame + offset);
        const vIm = v128.load32_splat(frame + offset + array);
        const crossRe = plus(times(uRe, sumRe), times(uIm, sumIm));
        const crossIm = minus(times(uIm, sumRe), times(uRe, sumIm));
        const re = minus(times(crossRe, vRe), times(crossIm, vIm));
        const im = plus(times(crossRe, vIm), times(crossIm, vRe));
        real = plus(real, re);
        imaginary = plus(imaginary, im);
        square = plus(square, plus(times(re, re), times(im, im)));
      }
      addTotals(totals + at, array, real, imaginary, square);
    }
  }
}

/** An item is one tile. It adds I and |I|² over the tile's staged frames, into three arrays. */
// prettier-ignore
export function addSpectra(
  from: usize, to: usize, _scratch: usize,
  spectra: usize, slots: usize, frames: usize, stride: usize, sums: usize,
): void {
  const array = stride * FLOAT;
  for (let tile = from; tile < to; tile++) {
    const first = spectra + tile * slots * 2 * array;
    for (let at: usize = 0; at < array; at += VECTOR) {
      let real = f32x4.splat(0);
      let imaginary = real;
      let square = real;
      for (let frame = first; frame < first + frames * 2 * array; frame += 2 * array) {
        const re = v128.load(frame + at);
        const im = v128.load(frame + at + array);
        real = plus(real, re);
        imaginary = plus(imaginary, im);
        square = plus(square, plus(times(re, re), times(im, im)));
      }
      addTotals(sums + tile * 3 * array + at, array, real, imaginary, square);
    }
  }
}

/** @inline */
function sumOfLanes(vector: v128): f32 {
  const pairs = plus(vector, v128.shuffle<f32>(vector, vector, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

/**
 * tile ← gain · window · (tile − level), as one item, for a count that is a multiple of 4. The level
 * is the tile's mean under the window, and is also written to `level`.
 */
// prettier-ignore
export function windowTile(
  _from: usize, _to: usize, _scratch: usize,
  tile: usize, window: usize, count: usize, gain: f32, level: usize,
): void {
  // Summing differences from one sample keeps a large pedestal from costing precision.
  const pedestal = load<f32>(tile + (count / 2) * FLOAT);
  let total = f32x4.splat(0);
  let area = total;
  for (let at: usize = 0; at < count * FLOAT; at += VECTOR) {
    const weight = v128.load(window + at);
    total = plus(total, times(weight, minus(v128.load(tile + at), f32x4.splat(pedestal))));
    area = plus(area, weight);
  }
  store<f32>(level, pedestal + sumOfLanes(total) / sumOfLanes(area));
  for (let at: usize = 0; at < count * FLOAT; at += VECTOR) {
    const centred = minus(v128.load(tile + at), v128.load32_splat(level));
    v128.store(tile + at, times(times(centred, f32x4.splat(gain)), v128.load(window + at)));
  }
}
