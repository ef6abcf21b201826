// Sums of triple products. `series/bispectrum/accumulator.ts` describes the layout.

import { FLOAT, minus, plus, sumOfLanes, times, VECTOR } from './lanes';

/** @inline */
function addTo(address: usize, vector: v128): void {
  v128.store(address, plus(v128.load(address), vector));
}

/** Adds to one vector in each of three consecutive arrays. @inline */
function addTotals(total: usize, array: usize, real: v128, imaginary: v128, square: v128): void {
  addTo(total, real);
  addTo(total + array, imaginary);
  addTo(total + 2 * array, square);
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

/**
 * For one offset v, as one item: adds w sin Δ and w cos Δ of each triple to `slope` and `agreement`, at
 * u and at u + v, and writes their sums to `totals`. The scratch space holds two arrays of `count`.
 */
// prettier-ignore
export function addMisfits(
  _from: usize, _to: usize, sines: usize,
  count: usize, origin: usize, step: isize, measuredReal: usize, measuredImaginary: usize,
  real: usize, imaginary: usize, slope: usize, agreement: usize, totals: usize,
): void {
  const bytes = count * FLOAT;
  const cosines = sines + bytes;
  const shift = <usize>step * FLOAT;
  const vRe = v128.load32_splat(real + origin * FLOAT + shift);
  const vIm = v128.load32_splat(imaginary + origin * FLOAT + shift);
  let sineTotal = f32x4.splat(0);
  let cosineTotal = sineTotal;
  for (let at: usize = 0; at < bytes; at += VECTOR) {
    const uRe = v128.load(real + at);
    const uIm = v128.load(imaginary + at);
    const sumRe = v128.load(real + at + shift);
    const sumIm = v128.load(imaginary + at + shift);
    const crossRe = plus(times(uRe, sumRe), times(uIm, sumIm));
    const crossIm = minus(times(uIm, sumRe), times(uRe, sumIm));
    const re = minus(times(crossRe, vRe), times(crossIm, vIm));
    const im = plus(times(crossRe, vIm), times(crossIm, vRe));
    const measuredRe = v128.load(measuredReal + at);
    const measuredIm = v128.load(measuredImaginary + at);
    const sine = minus(times(im, measuredRe), times(re, measuredIm));
    const cosine = plus(times(re, measuredRe), times(im, measuredIm));
    v128.store(sines + at, sine);
    v128.store(cosines + at, cosine);
    addTo(slope + at, sine);
    addTo(agreement + at, cosine);
    sineTotal = plus(sineTotal, sine);
    cosineTotal = plus(cosineTotal, cosine);
  }
  // A pass of its own, since a load that overlaps the store just before it stalls the processor.
  for (let at: usize = 0; at < bytes; at += VECTOR) {
    addTo(slope + at + shift, f32x4.neg(v128.load(sines + at)));
    addTo(agreement + at + shift, v128.load(cosines + at));
  }
  store<f32>(totals, sumOfLanes(sineTotal));
  store<f32>(totals + FLOAT, sumOfLanes(cosineTotal));
}
