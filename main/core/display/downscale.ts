import { clipRegion, type Region, type Size } from '../data/plane';
import { cropRaster, type Raster, type Samples } from '../data/raster';

export function wholeRegion({ width, height }: Size): Region {
  return { left: 0, top: 0, width, height };
}

function blockMeans(samples: Samples, stride: number, region: Region, step: number): Float32Array {
  const width = Math.ceil(region.width / step);
  const means = new Float32Array(width * Math.ceil(region.height / step));
  for (let top = 0, index = 0; top < region.height; top += step) {
    const bottom = Math.min(top + step, region.height);
    for (let left = 0; left < region.width; left += step) {
      const right = Math.min(left + step, region.width);
      let total = 0;
      let count = 0;
      for (let y = top; y < bottom; y++) {
        const row = (region.top + y) * stride + region.left;
        for (let x = left; x < right; x++) {
          const value = samples[row + x];
          if (!Number.isFinite(value)) continue;
          total += value;
          count++;
        }
      }
      means[index++] = total / count;
    }
  }
  return means;
}

/** Averages the finite values in blocks of `step` × `step` pixels. */
export function downscale(raster: Raster, step: number, region = wholeRegion(raster)): Raster {
  if (step === 1) return cropRaster(raster, region);
  return {
    width: Math.ceil(region.width / step),
    height: Math.ceil(region.height / step),
    channels: raster.channels.map((samples) => blockMeans(samples, raster.width, region, step)),
  };
}

/** The least whole step that brings both sides within `side`. */
export function stepToFit({ width, height }: Size, side: number): number {
  return Math.max(1, Math.ceil(Math.max(width, height) / side));
}

/** The raster itself where it already fits. */
export function fitWithin(raster: Raster, side: number): Raster {
  const step = stepToFit(raster, side);
  return step === 1 ? raster : downscale(raster, step);
}

/** A region of an image, in which each sample is the mean of `step` × `step` pixels. */
export interface Tile {
  readonly raster: Raster;
  readonly region: Region;
  readonly step: number;
}

/** A copy of the region, as fine as it can be with both sides within `side`. */
export function tileOf(raster: Raster, region: Region, side: number): Tile {
  const step = stepToFit(region, side);
  return { raster: downscale(raster, step, region), region, step };
}

export function overlapOf(first: Region, second: Region): Region | undefined {
  const moved = { ...first, left: first.left - second.left, top: first.top - second.top };
  const shared = clipRegion(moved, second);
  return shared && { ...shared, left: shared.left + second.left, top: shared.top + second.top };
}

/** The middle of a region, with both sides within `side`. */
export function centralPart(region: Region, side: number): Region {
  const width = Math.min(region.width, side);
  const height = Math.min(region.height, side);
  const left = region.left + ((region.width - width) >> 1);
  return { left, top: region.top + ((region.height - height) >> 1), width, height };
}
