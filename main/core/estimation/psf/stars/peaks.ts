// The peaks that stand out of their surroundings. The background and its scatter come from a mesh
// with a median filter over it, as in SExtractor (Bertin and Arnouts, 1996).
import type { Plane, Point, Region } from '../../../data/plane';
import { wholeRegion } from '../../../data/region';
import { robustDeviation } from '../../../numeric/robust';
import { median } from '../../../numeric/statistics';
import { isSummit } from '../../../signal/patch';
import { splitRegion } from '../../../signal/tiling';

/** Smaller cells follow an uneven sky, and let a bright star raise its own background. */
const CELL = { width: 64, height: 64 };
/** An odd step visits every phase of a colour mosaic, and leaves some 170 samples of a cell. */
const SAMPLE_STEP = 5;
/** In the scatter of one pixel, which the smoothing lowers nearly threefold. */
const MIN_HEIGHT = 4;

export interface Peak extends Point {
  /** The background of its part of the frame. */
  readonly level: number;
  /** Its smoothed height, in the scatter of that part. */
  readonly prominence: number;
}

interface Cell extends Region {
  readonly level: number;
  readonly scatter: number;
}

function measureCell({ width, data }: Plane, region: Region): Cell {
  const values: number[] = [];
  for (let y = region.top; y < region.top + region.height; y += SAMPLE_STEP) {
    for (let x = region.left; x < region.left + region.width; x += SAMPLE_STEP) {
      values.push(data[y * width + x]);
    }
  }
  const level = median(values);
  return { ...region, level, scatter: robustDeviation(values, level) };
}

/** Each cell takes the medians of those around it, so that one wide star does not hide itself. */
function meshOf(plane: Plane): Cell[] {
  const cells = splitRegion(wholeRegion(plane), CELL).map((region) => measureCell(plane, region));
  const columns = Math.ceil(plane.width / CELL.width);
  return cells.map((cell, index) => {
    const sideways = [-1, 0, 1].filter((step) => cells[index + step]?.top === cell.top);
    const near = [-columns, 0, columns].flatMap((down) =>
      sideways.flatMap((step) => cells[index + down + step] ?? []),
    );
    const level = median(near.map((other) => other.level));
    return { ...cell, level, scatter: median(near.map((other) => other.scatter)) };
  });
}

/** The binomial mean of a sample's 3 × 3. */
function smoothedAt({ width, data }: Plane, at: number): number {
  const across = (middle: number): number => data[middle - 1] + 2 * data[middle] + data[middle + 1];
  return (across(at - width) + 2 * across(at) + across(at + width)) / 16;
}

/** The most prominent come first. */
export function findPeaks(plane: Plane, noise: number): Peak[] {
  const peaks: Peak[] = [];
  for (const { left, top, width, height, level, scatter } of meshOf(plane)) {
    const deviation = Math.max(scatter, noise);
    const least = level + MIN_HEIGHT * deviation;
    for (let y = top; y < top + height; y++) {
      for (let x = left, at = y * plane.width + left; x < left + width; x++, at++) {
        if (plane.data[at] <= least || !isSummit(plane, x, y)) continue;
        const prominence = (smoothedAt(plane, at) - level) / deviation;
        if (prominence > MIN_HEIGHT) peaks.push({ x, y, level, prominence });
      }
    }
  }
  return peaks.sort((first, second) => second.prominence - first.prominence);
}
