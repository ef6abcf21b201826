// The layout for direct convolution; `../stencil.ts` writes the description read here.
//
// A row is cut into quarters, one in each lane, so that a shift by one sample is a shift by one
// vector. A halo at each end of the row repeats the samples of the neighbouring quarters.

import { FLOAT, VECTOR } from './lanes';

/** The words of the description that follow these four belong to `stencil.ts`. */
export const LAYOUT_BYTES: usize = 16;

/** @inline */
export function rowCount(layout: usize): usize {
  return load<u32>(layout);
}

/** The length of a row without its halos. @inline */
export function rowBytes(layout: usize): usize {
  return load<u32>(layout, 4);
}

/** @inline */
function haloBytes(layout: usize): usize {
  return load<u32>(layout, 8);
}

/** Where a row starts in an array, after its first halo. @inline */
export function rowOffset(layout: usize, row: usize): usize {
  return row * load<u32>(layout, 12) + haloBytes(layout);
}

/** The last quarter's neighbour is the first, so the row is periodic. */
export function fillHalos(layout: usize, start: usize): void {
  const halo = haloBytes(layout);
  const end = start + rowBytes(layout);
  for (let at: usize = 0; at < halo; at += VECTOR) {
    const head = v128.load(start + at);
    const tail = v128.load(end - halo + at);
    v128.store(end + at, v128.shuffle<f32>(head, head, 1, 2, 3, 0));
    v128.store(start - halo + at, v128.shuffle<f32>(tail, tail, 3, 0, 1, 2));
  }
}

// prettier-ignore
export function planeToQuarters(
  from: usize, to: usize, _scratch: usize, layout: usize, plane: usize, quarters: usize,
): void {
  const bytes = rowBytes(layout);
  for (let row = from; row < to; row++) {
    const start = quarters + rowOffset(layout, row);
    let sample = plane + row * bytes;
    for (let lane = start; lane < start + VECTOR; lane += FLOAT) {
      for (let at = lane; at < lane + bytes; at += VECTOR, sample += FLOAT) {
        store<f32>(at, load<f32>(sample));
      }
    }
    fillHalos(layout, start);
  }
}

// prettier-ignore
export function quartersToPlane(
  from: usize, to: usize, _scratch: usize, layout: usize, quarters: usize, plane: usize,
): void {
  const bytes = rowBytes(layout);
  for (let row = from; row < to; row++) {
    const start = quarters + rowOffset(layout, row);
    let sample = plane + row * bytes;
    for (let lane = start; lane < start + VECTOR; lane += FLOAT) {
      for (let at = lane; at < lane + bytes; at += VECTOR, sample += FLOAT) {
        store<f32>(sample, load<f32>(at));
      }
    }
  }
}
