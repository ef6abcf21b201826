// Column transforms, a block of four at a time. The inverse is a forward transform of the conjugate,
// and its result stays conjugated for the row kernels.

import { blockBytes, columnPlan, heightOf, workAfterColumn } from './grid';
import { ELEMENT, imaginaryAt, minus, plus, realAt, storeElement, times } from './lanes';
import { bufferBytes, lengthOf, transformLine } from './line';

// prettier-ignore
export function forwardColumns(
  from: usize, to: usize, line: usize, grid: usize, spectrum: usize,
): void {
  for (let block = from; block < to; block++) {
    const column = spectrum + block * blockBytes(grid);
    transformLine(columnPlan(grid), column, column, workAfterColumn(grid, line));
  }
}

// prettier-ignore
export function inverseColumns(
  from: usize, to: usize, line: usize, grid: usize, spectrum: usize, scale: f32,
): void {
  const realScale = f32x4.splat(scale);
  const imaginaryScale = f32x4.splat(-scale);
  const bytes = heightOf(grid) * ELEMENT;
  for (let block = from; block < to; block++) {
    const column = spectrum + block * blockBytes(grid);
    for (let at: usize = 0; at < bytes; at += ELEMENT) {
      const real = times(realScale, realAt(column + at));
      storeElement(line + at, real, times(imaginaryScale, imaginaryAt(column + at)));
    }
    transformLine(columnPlan(grid), line, column, workAfterColumn(grid, line));
  }
}

/**
 * Forward transform, product with a transfer function (its conjugate for sign −1), and inverse, in
 * place. `spare` has room for one line and its transform's work.
 */
// prettier-ignore
export function filterLine(
  plan: usize, values: usize, gains: usize, scale: f32, sign: f32, spare: usize,
): void {
  const realScale = f32x4.splat(scale);
  const imaginaryScale = f32x4.splat(-sign * scale);
  const bytes = lengthOf(plan) * ELEMENT;
  const work = spare + bufferBytes(plan);
  transformLine(plan, values, spare, work);
  for (let at: usize = 0; at < bytes; at += ELEMENT) {
    const gainRe = times(realScale, realAt(gains + at));
    const gainIm = times(imaginaryScale, imaginaryAt(gains + at));
    const re = realAt(spare + at);
    const im = imaginaryAt(spare + at);
    const real = plus(times(re, gainRe), times(im, gainIm));
    storeElement(spare + at, real, minus(times(re, gainIm), times(im, gainRe)));
  }
  transformLine(plan, spare, values, work);
}

// prettier-ignore
export function filterColumns(
  from: usize, to: usize, line: usize,
  grid: usize, spectrum: usize, transfer: usize, scale: f32, sign: f32,
): void {
  for (let block = from; block < to; block++) {
    const offset = block * blockBytes(grid);
    filterLine(columnPlan(grid), spectrum + offset, transfer + offset, scale, sign, line);
  }
}
