// The pointwise steps of Richardson–Lucy on a volume, each done on a slice between its inverse and
// its forward transform. A thread's scratch space holds one slice, and then the transforms' lines.

import { heightOf, widthOf } from './grid';
import { FLOAT, plus, VECTOR } from './lanes';
import { measureLine, updateLine } from './lucy';
import { sliceGrid, sliceToSpectrum, spectrumBytes, spectrumToSlice } from './slices';

/** The slices of `data` and `residuals` are `pitch` samples apart, which is whole vectors. */
// prettier-ignore
export function lucyMisfitSlices(
  from: usize, to: usize, slice: usize, volume: usize, spectrum: usize, lineOffset: usize,
  width: usize, height: usize, pitch: usize,
  data: usize, background: f32, leastBlurred: f32, squares: usize, residuals: usize,
): void {
  const grid = sliceGrid(volume), line = slice + lineOffset, bytes = pitch * FLOAT;
  for (let z = from; z < to; z++) {
    const own = spectrum + z * spectrumBytes(volume);
    spectrumToSlice(grid, own, slice, width, height, line);
    const sum = measureLine(slice, slice, z * bytes, bytes, data, background, leastBlurred, residuals);
    store<f32>(squares + z * FLOAT, sum);
    sliceToSpectrum(grid, slice, width, height, own, line);
  }
}

/** With `pull`, a prior's pull joins the back-projected misfit. */
// prettier-ignore
export function lucyUpdateSlices(
  from: usize, to: usize, slice: usize, volume: usize, spectrum: usize, lineOffset: usize,
  pull: usize, weights: usize, estimate: usize, leastEstimate: f32,
  previous: usize, momentum: f32, leastKept: f32,
): void {
  const grid = sliceGrid(volume), line = slice + lineOffset;
  const width = widthOf(grid), height = heightOf(grid), bytes = width * height * FLOAT;
  for (let z = from; z < to; z++) {
    const own = spectrum + z * spectrumBytes(volume), offset = z * bytes;
    spectrumToSlice(grid, own, slice, width, height, line);
    for (let at: usize = 0; pull && at < bytes; at += VECTOR) {
      v128.store(slice + at, plus(v128.load(slice + at), v128.load(pull + offset + at)));
    }
    updateLine(slice, offset, bytes, weights, estimate, leastEstimate, previous, momentum, leastKept);
    sliceToSpectrum(grid, slice, width, height, own, line);
  }
}
