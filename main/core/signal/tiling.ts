import type { Plane, Region, Size } from '../data/plane';
import { wholeRegion } from '../data/region';
import { clamp } from '../numeric/statistics';
import { sourceIndex } from './boundary';

/** Where a tile's first sample lies in a frame. */
export type Corner = Pick<Region, 'left' | 'top'>;

/** The `count` + 1 whole places that divide a length evenly, from 0 to the length. */
export function evenCuts(length: number, count: number): number[] {
  return Array.from({ length: count + 1 }, (_, index) => Math.round((index * length) / count));
}

/** A region of one size at each of these columns and rows, row by row. */
export function regionsAt(lefts: readonly number[], tops: readonly number[], size: Size): Region[] {
  return tops.flatMap((top) => lefts.map((left) => ({ ...size, left, top })));
}

/**
 * Regions of one size, spread evenly from each edge of a frame to the other.
 * @param gapsIn How many steps to take along an axis, given the room that a region leaves there.
 */
export function spreadRegions(
  frame: Size,
  size: Size,
  gapsIn: (room: number, side: number) => number,
): Region[] {
  const startsOn = (axis: keyof Size): number[] => {
    const room = frame[axis] - size[axis];
    const gaps = gapsIn(room, size[axis]);
    return gaps > 0 ? evenCuts(room, gaps) : [0];
  };
  return regionsAt(startsOn('width'), startsOn('height'), size);
}

/** Divides a region into even tiles no larger than `largest`, row by row. */
export function splitRegion({ left, top, width, height }: Region, largest: Size): Region[] {
  const xs = evenCuts(width, Math.ceil(width / largest.width));
  const ys = evenCuts(height, Math.ceil(height / largest.height));
  return ys.slice(1).flatMap((bottom, row) =>
    xs.slice(1).map((right, column) => ({
      left: left + xs[column],
      top: top + ys[row],
      width: right - xs[column],
      height: bottom - ys[row],
    })),
  );
}

/** A region to solve, and the share that it gives to each of its columns and rows. */
export interface BlendedTile extends Region {
  readonly across: Float32Array;
  readonly down: Float32Array;
}

/** Neighbours fade into each other over twice this many samples, too slowly to show as an edge. */
const HALF_FADE = 16;

/**
 * Overlapping tiles of about `side` samples a side, whose shares sum to 1 everywhere.
 * @param margin How far a tile reaches past the part of it that is used.
 * @param period Tiles start at multiples of this.
 */
export function blendedTiles(frame: Size, side: number, margin: Size, period = 1): BlendedTile[] {
  const reachOf = (axis: keyof Size): number => margin[axis] + HALF_FADE;
  const usedOf = (axis: keyof Size): number =>
    Math.max(side - 2 * reachOf(axis), 4 * reachOf(axis));
  function spanOf(axis: keyof Size, from: number, to: number): [number, Float32Array] {
    const start = period * Math.floor(Math.max(0, from - reachOf(axis)) / period);
    const past = (at: number, cut: number): number =>
      clamp(0.5 + (start + at + 0.5 - cut) / (2 * HALF_FADE), 0, 1);
    const shareAt = (_: number, at: number): number =>
      (from > 0 ? past(at, from) : 1) - (to < frame[axis] ? past(at, to) : 0);
    const end = Math.min(frame[axis], to + reachOf(axis));
    return [start, new Float32Array(end - start).map(shareAt)];
  }
  const largest = { width: usedOf('width'), height: usedOf('height') };
  return splitRegion(wholeRegion(frame), largest).map((used) => {
    const [left, across] = spanOf('width', used.left, used.left + used.width);
    const [top, down] = spanOf('height', used.top, used.top + used.height);
    return { left, top, width: across.length, height: down.length, across, down };
  });
}

/** Adds the part of a tile that lies inside the target, times its shares if it has any. */
export function addTileTo(target: Plane, tile: Plane, place: Corner & Partial<BlendedTile>): void {
  const { left, top, across, down } = place;
  const endX = Math.min(tile.width, target.width - left);
  const endY = Math.min(tile.height, target.height - top);
  const shares = across ?? new Float32Array(tile.width).fill(1);
  const [sums, values] = [target.data, tile.data];
  for (let y = Math.max(0, -top); y < endY; y++) {
    const [to, from] = [(top + y) * target.width + left, y * tile.width];
    const rowShare = down?.[y] ?? 1;
    for (let x = Math.max(0, -left); x < endX; x++)
      sums[to + x] += rowShare * shares[x] * values[from + x];
  }
}

/** Copies a tile out of a frame, which is mirrored beyond its edges. */
export function cutTile({ width, height, data }: Plane, { left, top }: Corner, tile: Plane): void {
  const columns = new Int32Array(tile.width).map((_, x) => sourceIndex(left + x, width, 'reflect'));
  for (let y = 0, at = 0; y < tile.height; y++) {
    const row = sourceIndex(top + y, height, 'reflect') * width;
    for (let x = 0; x < tile.width; x++) tile.data[at++] = data[row + columns[x]];
  }
}
