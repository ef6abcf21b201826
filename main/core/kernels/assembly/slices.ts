// The first two axes of a 3-D transform; `../volume-grid.ts` writes the description read here.
// Items are slices, so that a slice stays in the cache between its rows and its columns. A volume
// may be smaller than the grid: it then lies at the grid's origin, with zeros around it.

import { forwardColumns } from './columns';
import { blockBytes, heightOf, STRIP_ROWS, widthOf } from './grid';
import { ELEMENT, FLOAT } from './lanes';
import { lineToSpectrum, spectrumToLine } from './rows';
import { gatherRows, scatterRows } from './strips';

/** The description of one slice's 2-D transform. @inline */
export function sliceGrid(volume: usize): usize {
  return load<u32>(volume);
}

/** @inline */
export function depthPlan(volume: usize): usize {
  return load<u32>(volume, 4);
}

/** @inline */
export function blockCount(grid: usize): usize {
  return widthOf(grid) / 8 + 1;
}

/** The distance between the spectra of neighbouring slices. @inline */
export function spectrumBytes(volume: usize): usize {
  return blockCount(sliceGrid(volume)) * blockBytes(sliceGrid(volume));
}

// prettier-ignore
export function sliceToSpectrum(
  grid: usize, slice: usize, width: usize, height: usize, spectrum: usize, line: usize,
): void {
  let strip: usize = 0;
  for (; strip * STRIP_ROWS < height; strip++) {
    gatherRows(slice, width, height, strip, line);
    memory.fill(line + width * ELEMENT, 0, (widthOf(grid) - width) * ELEMENT);
    lineToSpectrum(grid, line, strip, spectrum);
  }
  const filled = strip * STRIP_ROWS * ELEMENT;
  for (let block: usize = 0; block < blockCount(grid); block++) {
    memory.fill(spectrum + block * blockBytes(grid) + filled, 0, heightOf(grid) * ELEMENT - filled);
    forwardColumns(block, block + 1, line, grid, spectrum);
  }
}

/** The spectrum is conjugated, as the kernels of `depth.ts` leave it, so forward transforms serve. */
// prettier-ignore
export function spectrumToSlice(
  grid: usize, spectrum: usize, slice: usize, width: usize, height: usize, line: usize,
): void {
  forwardColumns(0, blockCount(grid), line, grid, spectrum);
  for (let strip: usize = 0; strip * STRIP_ROWS < height; strip++) {
    spectrumToLine(grid, spectrum, strip, line);
    scatterRows(line, strip, slice, width, height);
  }
}

// prettier-ignore
export function forwardSlices(
  from: usize, to: usize, line: usize,
  volume: usize, values: usize, width: usize, height: usize, spectrum: usize,
): void {
  for (let z = from; z < to; z++) {
    const slice = values + z * width * height * FLOAT;
    sliceToSpectrum(sliceGrid(volume), slice, width, height, spectrum + z * spectrumBytes(volume), line);
  }
}

// prettier-ignore
export function inverseSlices(
  from: usize, to: usize, line: usize,
  volume: usize, spectrum: usize, values: usize, width: usize, height: usize,
): void {
  for (let z = from; z < to; z++) {
    const slice = values + z * width * height * FLOAT;
    spectrumToSlice(sliceGrid(volume), spectrum + z * spectrumBytes(volume), slice, width, height, line);
  }
}
