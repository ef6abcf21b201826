// Shrinks the cosine coefficients of overlapping 8 × 8 patches; see `../patch-denoiser.ts`.
//
// A band of eight rows is transformed downwards once. That gives a line whose elements hold the
// eight vertical frequencies of a column, and any eight neighbours in it make a patch.

import { addInverseCosine, forwardCosine } from './cosine';
import { ELEMENT, FLOAT, plus, sumOfLanes, times, transposeTile, VECTOR } from './lanes';

const SIDE: usize = 8;
const PATCH_BYTES: usize = SIDE * ELEMENT;

/** @inline */
function clampIndex(index: isize, length: usize): usize {
  return <usize>max<isize>(0, min<isize>(index, <isize>length - 1));
}

/** Copies eight rows, each continued by its end samples to `pitch` bytes. */
// prettier-ignore
function copyBand(
  plane: usize, width: usize, height: usize, top: isize, rows: usize, pitch: usize,
): void {
  for (let row: usize = 0; row < SIDE; row++) {
    const source = plane + clampIndex(top + <isize>row, height) * width * FLOAT;
    const target = rows + row * pitch;
    memory.copy(target + SIDE * FLOAT, source, width * FLOAT);
    for (let at: usize = 0; at < SIDE * FLOAT; at += FLOAT) store<f32>(target + at, load<f32>(source));
    const last = load<f32>(source + (width - 1) * FLOAT);
    for (let at = (SIDE + width) * FLOAT; at < pitch; at += FLOAT) store<f32>(target + at, last);
  }
}

function bandToLine(rows: usize, pitch: usize, line: usize, tile: usize, cosines: usize): void {
  for (let at: usize = 0; at < pitch; at += VECTOR) {
    forwardCosine(rows + at, pitch, tile, VECTOR, cosines);
    transposeTile(tile, VECTOR, line + SIDE * at, ELEMENT);
    transposeTile(tile + 4 * VECTOR, VECTOR, line + SIDE * at + VECTOR, ELEMENT);
  }
}

function lineToBand(line: usize, rows: usize, pitch: usize, tile: usize, cosines: usize): void {
  const one = f32x4.splat(1);
  memory.fill(rows, 0, SIDE * pitch);
  for (let at: usize = 0; at < pitch; at += VECTOR) {
    transposeTile(line + SIDE * at, ELEMENT, tile, VECTOR);
    transposeTile(line + SIDE * at + VECTOR, ELEMENT, tile + 4 * VECTOR, VECTOR);
    addInverseCosine(tile, VECTOR, rows + at, pitch, one, cosines);
  }
}

/** Scales each coefficient c by c⁴ / (c⁴ + threshold⁴), and returns the sum of those gains. @inline */
function shrinkPatch(patch: usize, reciprocal: v128): f32 {
  const one = f32x4.splat(1);
  const average = load<f32>(patch);
  let kept = f32x4.splat(0);
  store<f32>(patch, 0);
  for (let at: usize = 0; at < PATCH_BYTES; at += VECTOR) {
    const coefficient = v128.load(patch + at);
    const ratio = times(coefficient, reciprocal);
    const square = plus(times(ratio, ratio), f32x4.splat(1e-9));
    const power = times(square, square);
    const gain = f32x4.div(power, plus(power, one));
    v128.store(patch + at, times(gain, coefficient));
    kept = plus(kept, gain);
  }
  store<f32>(patch, average);
  return sumOfLanes(kept);
}

/** A patch that keeps few coefficients keeps little noise, so it counts for more. */
// prettier-ignore
function shrinkLine(
  line: usize, first: usize, end: usize, stride: usize, cleaned: usize, weights: usize,
  patch: usize, cosines: usize, threshold: f32,
): void {
  const reciprocal = f32x4.splat(1 / threshold);
  for (let x = first; x < end; x += stride) {
    const at = x * ELEMENT;
    forwardCosine(line + at, ELEMENT, patch, ELEMENT, cosines);
    forwardCosine(line + at + VECTOR, ELEMENT, patch + VECTOR, ELEMENT, cosines);
    const weight = f32x4.splat(1 / (1 + shrinkPatch(patch, reciprocal)));
    addInverseCosine(patch, ELEMENT, cleaned + at, ELEMENT, weight, cosines);
    addInverseCosine(patch + VECTOR, ELEMENT, cleaned + at + VECTOR, ELEMENT, weight, cosines);
    const total = weights + x * FLOAT;
    v128.store(total, plus(v128.load(total), weight));
    v128.store(total + VECTOR, plus(v128.load(total + VECTOR), weight));
  }
}

function addRow(source: usize, target: usize, bytes: usize): void {
  let at: usize = 0;
  for (; at + VECTOR <= bytes; at += VECTOR) {
    v128.store(target + at, plus(v128.load(target + at), v128.load(source + at)));
  }
  for (; at < bytes; at += FLOAT)
    store<f32>(target + at, load<f32>(target + at) + load<f32>(source + at));
}

/**
 * Adds the weighted patches of bands that do not overlap to `sums`, and their weights to `totals`.
 * Band k starts at row 8k − `rise`, and its patches at every `stride`th column from `first` − 8.
 */
// prettier-ignore
export function shrinkBands(
  from: usize, to: usize, scratch: usize, width: usize, height: usize, plane: usize,
  rise: usize, first: usize, stride: usize, cosines: usize, threshold: f32,
  sums: usize, totals: usize,
): void {
  const pitch = ((width + 2 * SIDE + 3) & ~3) * FLOAT;
  const patch = scratch, rows = patch + PATCH_BYTES, line = rows + SIDE * pitch;
  const cleaned = line + SIDE * pitch, weights = cleaned + SIDE * pitch;
  for (let band = from; band < to; band++) {
    const top = <isize>(band * SIDE) - <isize>rise;
    copyBand(plane, width, height, top, rows, pitch);
    bandToLine(rows, pitch, line, patch, cosines);
    memory.fill(cleaned, 0, (SIDE + 1) * pitch);
    shrinkLine(line, first, width + SIDE, stride, cleaned, weights, patch, cosines, threshold);
    lineToBand(cleaned, rows, pitch, patch, cosines);
    for (let y = max<isize>(top, 0); y < min<isize>(top + <isize>SIDE, <isize>height); y++) {
      const at = <usize>y * width * FLOAT;
      addRow(rows + <usize>(y - top) * pitch + SIDE * FLOAT, sums + at, width * FLOAT);
      addRow(weights + SIDE * FLOAT, totals + at, width * FLOAT);
    }
  }
}

/** Divides the sums by the totals, and clears the totals for the next use. Items are vectors. */
// prettier-ignore
export function averagePatches(
  from: usize, to: usize, _scratch: usize, sums: usize, totals: usize,
): void {
  const zero = f32x4.splat(0), least = f32x4.splat(1e-9);
  for (let at = from * VECTOR; at < to * VECTOR; at += VECTOR) {
    v128.store(sums + at, f32x4.div(v128.load(sums + at), f32x4.pmax(v128.load(totals + at), least)));
    v128.store(totals + at, zero);
  }
}
