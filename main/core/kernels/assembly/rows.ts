// Row transforms. Two real rows a and b ride one complex transform Z of a + ib, and part again by
// A(k) = (Z(k) + Z*(−k)) / 2 and B(k) = (Z(k) − Z*(−k)) / 2i.

import { blockBytes, rowPlan, STRIP_ROWS, widthOf, workAfterRow } from './grid';
import { ELEMENT, FLOAT, minus, plus, storeColumns, storeTransposed, times, VECTOR } from './lanes';
import { transformLine } from './line';
import { gatherStrip, scatterStrip } from './strips';

const LOWER_ROWS: usize = 4 * ELEMENT;

/** @inline */
function combine(first: usize, second: usize, subtract: bool): v128 {
  const left = v128.load(first);
  return subtract ? minus(left, v128.load(second)) : plus(left, v128.load(second));
}

/** Writes half the sums or differences of four pairs of vectors as four rows of a block. @inline */
// prettier-ignore
function part(
  first: usize, firstStep: isize, second: usize, secondStep: isize,
  subtract: bool, half: v128, rows: usize,
): void {
  const a = times(half, combine(first, second, subtract));
  const b = times(half, combine(first + firstStep, second + secondStep, subtract));
  const c = times(half, combine(first + 2 * firstStep, second + 2 * secondStep, subtract));
  const d = times(half, combine(first + 3 * firstStep, second + 3 * secondStep, subtract));
  storeColumns(a, b, c, d, rows, ELEMENT);
}

/** Transforms the strip held in `line`, and writes its eight half spectra into the blocks. */
export function lineToSpectrum(grid: usize, line: usize, strip: usize, spectrum: usize): void {
  const width = widthOf(grid);
  transformLine(rowPlan(grid), line, line, workAfterRow(grid, line));
  // Z is periodic. Copies past both ends let the loop below read whole blocks without wrapping.
  for (let k: usize = 0; k < 4; k++) {
    memory.copy(line + (width + k) * ELEMENT, line + (k % width) * ELEMENT, ELEMENT);
    memory.copy(line - (k + 1) * ELEMENT, line + (width - 1 - (k % width)) * ELEMENT, ELEMENT);
  }
  const up = <isize>ELEMENT;
  const half = f32x4.splat(0.5);
  const stride = blockBytes(grid);
  let rows = spectrum + strip * STRIP_ROWS * ELEMENT;
  for (let k: usize = 0; k <= width / 2; k += 4) {
    const direct = line + k * ELEMENT;
    const mirror = line + (width - k) * ELEMENT;
    part(direct, up, mirror, -up, false, half, rows);
    part(direct + VECTOR, up, mirror + VECTOR, -up, true, half, rows + VECTOR);
    part(direct + VECTOR, up, mirror + VECTOR, -up, false, half, rows + LOWER_ROWS);
    part(mirror, -up, direct, up, true, half, rows + LOWER_ROWS + VECTOR);
    rows += stride;
  }
}

/** Writes the sums or differences of two sets of four rows as four elements of a line. @inline */
function join(first: usize, second: usize, subtract: bool, start: usize, step: isize): void {
  const a = combine(first, second, subtract);
  const b = combine(first + ELEMENT, second + ELEMENT, subtract);
  const c = combine(first + 2 * ELEMENT, second + 2 * ELEMENT, subtract);
  const d = combine(first + 3 * ELEMENT, second + 3 * ELEMENT, subtract);
  storeTransposed(a, b, c, d, start, start + step, start + 2 * step, start + 3 * step);
}

/** Joins one column lane by lane. A column that is its own mirror keeps only its real parts. */
function joinColumn(block: usize, k: usize, width: usize, line: usize): void {
  const isOwnMirror = k === 0 || 2 * k === width;
  for (let row: usize = 0; row < 4; row++) {
    const upper = block + row * ELEMENT + (k & 3) * FLOAT;
    const upperReal = load<f32>(upper);
    const lowerReal = load<f32>(upper + LOWER_ROWS);
    const upperImaginary: f32 = isOwnMirror ? 0 : load<f32>(upper + VECTOR);
    const lowerImaginary: f32 = isOwnMirror ? 0 : load<f32>(upper + LOWER_ROWS + VECTOR);
    const direct = line + k * ELEMENT + row * FLOAT;
    const mirror = line + (width - k) * ELEMENT + row * FLOAT;
    store<f32>(direct, upperReal - lowerImaginary);
    store<f32>(direct + VECTOR, lowerReal + upperImaginary);
    store<f32>(mirror, upperReal + lowerImaginary);
    store<f32>(mirror + VECTOR, lowerReal - upperImaginary);
  }
}

/**
 * The inverse of `lineToSpectrum`, but for the factor 1 / width. The blocks hold the conjugates of
 * the rows' spectra, as the column kernels leave them, so a forward transform does the work.
 */
export function spectrumToLine(grid: usize, spectrum: usize, strip: usize, line: usize): void {
  const width = widthOf(grid);
  const up = <isize>ELEMENT;
  const stride = blockBytes(grid);
  const firstBlock = spectrum + strip * STRIP_ROWS * ELEMENT;
  const lastBlockStart = (width / 2) & ~3;
  let rows = firstBlock;
  for (let k: usize = 0; k < lastBlockStart; k += 4) {
    const direct = line + k * ELEMENT;
    const mirror = line + (width - k) * ELEMENT;
    join(rows, rows + LOWER_ROWS + VECTOR, true, direct, up);
    join(rows + LOWER_ROWS, rows + VECTOR, false, direct + VECTOR, up);
    join(rows, rows + LOWER_ROWS + VECTOR, false, mirror, -up);
    join(rows + LOWER_ROWS, rows + VECTOR, true, mirror + VECTOR, -up);
    rows += stride;
  }
  for (let k = lastBlockStart; k <= width / 2; k++) joinColumn(rows, k, width, line);
  joinColumn(firstBlock, 0, width, line);
  transformLine(rowPlan(grid), line, line, workAfterRow(grid, line));
}

// prettier-ignore
export function forwardRows(
  from: usize, to: usize, line: usize, grid: usize, plane: usize, spectrum: usize,
): void {
  for (let strip = from; strip < to; strip++) {
    gatherStrip(grid, plane, strip, line);
    lineToSpectrum(grid, line, strip, spectrum);
  }
}

// prettier-ignore
export function inverseRows(
  from: usize, to: usize, line: usize, grid: usize, spectrum: usize, plane: usize,
): void {
  for (let strip = from; strip < to; strip++) {
    spectrumToLine(grid, spectrum, strip, line);
    scatterStrip(grid, line, strip, plane);
  }
}
