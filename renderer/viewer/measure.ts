import { cropRaster, overlapOf, type Tile } from '../../main/api/display';
import type { Region } from '../../main/api/types';
import type { Point } from './camera';

export interface Statistics {
  readonly mean: number;
  readonly deviation: number;
  readonly min: number;
  readonly max: number;
}

const MAX_PROFILE_POINTS = 4096;

/** The mean of the channels, interpolated at a point of the image. Pixel (0, 0) spans 0 to 1. */
function sampleAt({ raster, region, step }: Tile, point: Point): number {
  const { width, height, channels } = raster;
  const [u, v] = [(point.x - region.left) / step, (point.y - region.top) / step];
  if (u < 0 || v < 0 || u > width || v > height) return NaN;
  const x = Math.min(Math.max(u - 0.5, 0), width - 1);
  const y = Math.min(Math.max(v - 0.5, 0), height - 1);
  const mix = (position: number, at: (index: number) => number): number => {
    const [low, high] = [Math.floor(position), Math.ceil(position)];
    return at(low) + (position - low) * (at(high) - at(low));
  };
  const values = channels.map((samples) =>
    mix(y, (row) => mix(x, (column) => samples[row * width + column])),
  );
  return values.reduce((total, value) => total + value) / values.length;
}

/** `count` values evenly along a line, from one end to the other. */
export function profileOf(tile: Tile, from: Point, to: Point, count: number): number[] {
  return Array.from({ length: count }, (_, index) => {
    const share = index / Math.max(count - 1, 1);
    return sampleAt(tile, {
      x: from.x + share * (to.x - from.x),
      y: from.y + share * (to.y - from.y),
    });
  });
}

/** About one for each pixel of length. */
export function pointCountOf(length: number): number {
  return Math.min(Math.round(length) + 1, MAX_PROFILE_POINTS);
}

/** Of the finite values of every channel, in the part of the region that the tile covers. */
export function statisticsOf(tile: Tile, region: Region): Statistics | undefined {
  const part = overlapOf(region, tile.region);
  if (!part) return undefined;
  const within = { ...part, left: part.left - tile.region.left, top: part.top - tile.region.top };
  const { channels } = tile.step === 1 ? cropRaster(tile.raster, within) : tile.raster;
  let [count, mean, squares, min, max] = [0, 0, 0, Infinity, -Infinity];
  for (const samples of channels) {
    for (const value of samples) {
      if (!Number.isFinite(value)) continue;
      // Welford's update, which a large offset cannot spoil.
      const change = value - mean;
      mean += change / ++count;
      squares += change * (value - mean);
      min = Math.min(min, value);
      max = Math.max(max, value);
    }
  }
  return count > 0
    ? { mean, deviation: Math.sqrt(squares / Math.max(count - 1, 1)), min, max }
    : undefined;
}
