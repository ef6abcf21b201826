// Moves a strip of eight rows between a row-major plane and the lanes of a line.

import { heightOf, STRIP_ROWS, widthOf } from './grid';
import { ELEMENT, FLOAT, transposeTile, VECTOR } from './lanes';

/** Rows past the bottom of the plane read as zeros. */
export function gatherRows(
  plane: usize,
  width: usize,
  height: usize,
  strip: usize,
  line: usize,
): void {
  const pitch = width * FLOAT;
  const rows = min(STRIP_ROWS, height - strip * STRIP_ROWS);
  const top = plane + strip * STRIP_ROWS * pitch;
  const tiled = rows === STRIP_ROWS ? width & ~3 : 0;
  for (let x: usize = 0; x < tiled; x += 4) {
    transposeTile(top + x * FLOAT, pitch, line + x * ELEMENT, ELEMENT);
    transposeTile(top + 4 * pitch + x * FLOAT, pitch, line + x * ELEMENT + VECTOR, ELEMENT);
  }
  for (let x = tiled; x < width; x++) {
    for (let row: usize = 0; row < STRIP_ROWS; row++) {
      const value: f32 = row < rows ? load<f32>(top + row * pitch + x * FLOAT) : 0;
      store<f32>(line + x * ELEMENT + row * FLOAT, value);
    }
  }
}

export function scatterRows(
  line: usize,
  strip: usize,
  plane: usize,
  width: usize,
  height: usize,
): void {
  const pitch = width * FLOAT;
  const rows = min(STRIP_ROWS, height - strip * STRIP_ROWS);
  const top = plane + strip * STRIP_ROWS * pitch;
  const tiled = rows === STRIP_ROWS ? width & ~3 : 0;
  for (let x: usize = 0; x < tiled; x += 4) {
    transposeTile(line + x * ELEMENT, ELEMENT, top + x * FLOAT, pitch);
    transposeTile(line + x * ELEMENT + VECTOR, ELEMENT, top + 4 * pitch + x * FLOAT, pitch);
  }
  for (let x = tiled; x < width; x++) {
    for (let row: usize = 0; row < rows; row++) {
      store<f32>(top + row * pitch + x * FLOAT, load<f32>(line + x * ELEMENT + row * FLOAT));
    }
  }
}

/** @inline */
export function gatherStrip(grid: usize, plane: usize, strip: usize, line: usize): void {
  gatherRows(plane, widthOf(grid), heightOf(grid), strip, line);
}

/** @inline */
export function scatterStrip(grid: usize, line: usize, strip: usize, plane: usize): void {
  scatterRows(line, strip, plane, widthOf(grid), heightOf(grid));
}

/** Where a strip starts in an array that is kept in strips. @inline */
export function stripOffset(grid: usize, strip: usize): usize {
  return strip * widthOf(grid) * ELEMENT;
}

// prettier-ignore
export function planeToStrips(
  from: usize, to: usize, _scratch: usize, grid: usize, plane: usize, strips: usize,
): void {
  for (let strip = from; strip < to; strip++) {
    gatherStrip(grid, plane, strip, strips + stripOffset(grid, strip));
  }
}

// prettier-ignore
export function stripsToPlane(
  from: usize, to: usize, _scratch: usize, grid: usize, strips: usize, plane: usize,
): void {
  for (let strip = from; strip < to; strip++) {
    scatterStrip(grid, strips + stripOffset(grid, strip), strip, plane);
  }
}
