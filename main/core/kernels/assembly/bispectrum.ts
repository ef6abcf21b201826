// Sums triple products over frames. `series/bispectrum/accumulator.ts` describes the layout.

import { FLOAT, minus, plus, times, VECTOR } from './lanes';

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
      const total = totals + at;
      v128.store(total, plus(v128.load(total), real));
      v128.store(total + array, plus(v128.load(total + array), imaginary));
      v128.store(total + 2 * array, plus(v128.load(total + 2 * array), square));
    }
  }
}
