import type { Plane, Region, Size } from '../data/plane';

import { finiteRange } from '../numeric/statistics';

/** Visits a sample and those within `reach` of it along each axis, by their indices. */
export function forEachAround(
  { width, height }: Size,
  index: number,
  visit: (at: number) => void,
  reach = 1,
): void {
  const x = index % width;
  const y = (index - x) / width;
  for (let row = Math.max(y - reach, 0); row <= Math.min(y + reach, height - 1); row++) {
    for (let column = Math.max(x - reach, 0); column <= Math.min(x + reach, width - 1); column++) {
      visit(row * width + column);
    }
  }
}

/** The connected components of the samples other than zero, which touch by a side or a corner. */
export function connectedParts(plane: Plane): number[][] {
  const waiting = plane.data.slice();
  const parts: number[][] = [];
  waiting.forEach((value, start) => {
    if (value === 0) return;
    const members = [start];
    waiting[start] = 0;
    for (const index of members) {
      forEachAround(plane, index, (at) => {
        if (waiting[at] !== 0) members.push(at);
        waiting[at] = 0;
      });
    }
    parts.push(members);
  });
  return parts;
}

/** The bounding box of some samples, given by their indices. */
export function boxAround({ width }: Size, indices: readonly number[]): Region {
  const { min: left, max: right } = finiteRange(indices.map((at) => at % width));
  const { min: top, max: bottom } = finiteRange(indices.map((at) => Math.floor(at / width)));
  return { left, top, width: right - left + 1, height: bottom - top + 1 };
}
