import { cropPlane, type Plane, type Point, type Region, type Size } from '../data/plane';
import { finiteRange } from '../numeric/statistics';
import { forEachAround } from './neighbours';

export const valueAt = (plane: Plane, { x, y }: Point): number => plane.data[y * plane.width + x];

export const pointAt = ({ width }: Size, index: number): Point => ({
  x: index % width,
  y: Math.floor(index / width),
});

/** The square about a pixel, cut off at the frame. */
export function around(frame: Size, { x, y }: Point, reach: number): Region {
  const [left, top] = [Math.max(0, x - reach), Math.max(0, y - reach)];
  const width = Math.min(frame.width, x + reach + 1) - left;
  return { left, top, width, height: Math.min(frame.height, y + reach + 1) - top };
}

export function brightestIn(plane: Plane, region: Region): Point {
  const { data } = cropPlane(plane, region);
  const { x, y } = pointAt(region, data.indexOf(finiteRange(data).max));
  return { x: region.left + x, y: region.top + y };
}

/** Climbs from a pixel to the summit of its hill. */
export function summitFrom(plane: Plane, start: Point): Point {
  let summit = start;
  for (;;) {
    const next = brightestIn(plane, around(plane, summit, 2));
    if (valueAt(plane, next) <= valueAt(plane, summit)) return summit;
    summit = next;
  }
}

/** Whether a sample is the greatest of those that touch it. Of equal neighbours, the first is. */
export function isGreatestAround({ width, height, data }: Plane, x: number, y: number): boolean {
  const index = y * width + x;
  for (let row = Math.max(y - 1, 0); row <= Math.min(y + 1, height - 1); row++) {
    const last = row * width + Math.min(x + 1, width - 1);
    for (let at = row * width + Math.max(x - 1, 0); at <= last; at++) {
      if (!(at < index ? data[index] > data[at] : data[index] >= data[at])) return false;
    }
  }
  return true;
}

/** A sample on the edge is no summit, since the hill may rise on outside. */
export function isSummit(plane: Plane, x: number, y: number): boolean {
  const isInner = x > 0 && y > 0 && x < plane.width - 1 && y < plane.height - 1;
  return isInner && isGreatestAround(plane, x, y);
}

/** Samples that touch by a side or a corner. */
export interface Patch {
  readonly members: ReadonlySet<number>;
  /** Weighted by the height above the level. */
  readonly centroid: Point;
  /** The longer side of its bounding box. */
  readonly extent: number;
}

/** The patch above a level that holds `start`. It stops growing once it passes `maxExtent`. */
export function patchAbove(plane: Plane, start: Point, level: number, maxExtent = Infinity): Patch {
  const members = new Set([start.y * plane.width + start.x]);
  const total = { x: 0, y: 0, weight: 0 };
  const [columns, rows] = [new Set<number>(), new Set<number>()];
  for (const index of members) {
    const point = pointAt(plane, index);
    const weight = plane.data[index] - level;
    total.x += weight * point.x;
    total.y += weight * point.y;
    total.weight += weight;
    columns.add(point.x);
    rows.add(point.y);
    if (Math.max(columns.size, rows.size) > maxExtent) break;
    forEachAround(plane, index, (at) => plane.data[at] > level && members.add(at));
  }
  const centroid = { x: total.x / total.weight, y: total.y / total.weight };
  const extent = Math.max(columns.size, rows.size);
  return { members, centroid: total.weight > 0 ? centroid : start, extent };
}
