// The layout of a real 2-D transform; `../grid.ts` writes the description read here.
//
// Rows are transformed in strips of eight: the upper four are the real parts of a line's lanes and
// the lower four the imaginary parts. The half spectrum is kept in blocks of four columns, each a
// contiguous line, so that the column transforms need no gathering.

import { bufferBytes, lengthOf } from './line';

export const STRIP_ROWS: usize = 8;

/** @inline */
export function rowPlan(grid: usize): usize {
  return load<u32>(grid);
}

/** @inline */
export function columnPlan(grid: usize): usize {
  return load<u32>(grid, 4);
}

/** The distance between blocks of the spectrum. @inline */
export function blockBytes(grid: usize): usize {
  return load<u32>(grid, 8);
}

/** @inline */
export function widthOf(grid: usize): usize {
  return lengthOf(rowPlan(grid));
}

/** @inline */
export function heightOf(grid: usize): usize {
  return lengthOf(columnPlan(grid));
}

/** A scratch space holds one line, and then the work space for its transform. @inline */
export function workAfterRow(grid: usize, line: usize): usize {
  return line + bufferBytes(rowPlan(grid));
}

/** @inline */
export function workAfterColumn(grid: usize, line: usize): usize {
  return line + bufferBytes(columnPlan(grid));
}
