// Cuts, windows and transforms the patches of a frame. A patch is too small to share among threads,
// so each thread takes whole patches through every step.

import { forwardColumns } from './columns';
import { STRIP_ROWS, widthOf } from './grid';
import { blocksToRows } from './half-spectrum';
import { FLOAT, minus, plus, sumOfLanes, times, VECTOR } from './lanes';
import { forwardRows } from './rows';

/** A patch's place is its left, its top and its channel. */
const PLACE_BYTES: usize = 3 * FLOAT;

/** @inline */
function mirrored(index: i32, length: i32): usize {
  if (index >= 0 && index < length) return index;
  const folded = (index < 0 ? -1 - index : index) % (2 * length);
  return min(folded, 2 * length - 1 - folded);
}

// prettier-ignore
function cutPatch(
  frame: usize, width: i32, height: i32, place: usize, side: i32, patch: usize,
): void {
  const left = <i32>load<f32>(place);
  const top = <i32>load<f32>(place + FLOAT);
  const firstRow = <usize>load<f32>(place + 2 * FLOAT) * height;
  for (let y = 0; y < side; y++) {
    const source = frame + (firstRow + mirrored(top + y, height)) * width * FLOAT;
    const target = patch + FLOAT * side * y;
    if (left >= 0 && left + side <= width) {
      for (let x = 0; x < side; x += 4) v128.store(target + FLOAT * x, v128.load(source + FLOAT * (left + x)));
    } else {
      for (let x = 0; x < side; x++) store<f32>(target + FLOAT * x, load<f32>(source + FLOAT * mirrored(left + x, width)));
    }
  }
}

/** patch ← gain · window · (patch − level). Returns the level, which is the mean under the window. */
function windowAboutMean(patch: usize, window: usize, bytes: usize, gain: f32): f32 {
  // Summing differences from one sample keeps a large pedestal from costing precision.
  const pedestal = load<f32>(patch + bytes / 2);
  let total = f32x4.splat(0);
  let area = total;
  for (let at: usize = 0; at < bytes; at += VECTOR) {
    const weight = v128.load(window + at);
    total = plus(total, times(weight, minus(v128.load(patch + at), f32x4.splat(pedestal))));
    area = plus(area, weight);
  }
  const level = pedestal + sumOfLanes(total) / sumOfLanes(area);
  for (let at: usize = 0; at < bytes; at += VECTOR) {
    const centred = minus(v128.load(patch + at), f32x4.splat(level));
    v128.store(patch + at, times(times(centred, f32x4.splat(gain)), v128.load(window + at)));
  }
  return level;
}

/**
 * An item is one patch. Its spectrum goes to `spectra`, `stride` floats after that of the patch before,
 * in a lattice's order: real parts, then imaginary parts. The frame's channels lie one under another.
 * The scratch space holds `lineBytes` for the transform, then the patch, then its blocks.
 */
// prettier-ignore
export function transformPatches(
  from: usize, to: usize, line: usize, lineBytes: usize, grid: usize,
  frame: usize, width: i32, height: i32, places: usize, window: usize, gain: f32,
  levels: usize, spectra: usize, stride: usize,
): void {
  const side = widthOf(grid);
  const patchBytes = side * side * FLOAT;
  const patch = line + lineBytes;
  const blocks = patch + patchBytes;
  const array = side * (side / 2 + 1) * FLOAT;
  for (let item = from; item < to; item++) {
    cutPatch(frame, width, height, places + item * PLACE_BYTES, <i32>side, patch);
    store<f32>(levels + item * FLOAT, windowAboutMean(patch, window, patchBytes, gain));
    forwardRows(0, side / STRIP_ROWS, line, grid, patch, blocks);
    forwardColumns(0, side / 8 + 1, line, grid, blocks);
    const real = spectra + item * stride * FLOAT;
    // The upper and lower halves change places, which centres the rows on frequency 0.
    blocksToRows(0, side / 2, line, grid, blocks, real + array / 2, real + array + array / 2);
    blocksToRows(side / 2, side, line, grid, blocks, real - array / 2, real + array / 2);
  }
}
