import type { Plane, Region, Size } from '../data/plane';
import { cropRaster, greyOf, rasterOf, type Raster, type Samples } from '../data/raster';
import { wholeRegion } from '../data/region';

function meansOfBlocks(
  samples: Samples,
  stride: number,
  region: Region,
  step: number,
): Float32Array {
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
    channels: raster.channels.map((samples) => meansOfBlocks(samples, raster.width, region, step)),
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

export function blockMeans(plane: Plane, step: number): Plane {
  return greyOf(downscale(rasterOf([plane]), step));
}

export const planeWithin = (plane: Plane, side: number): Plane =>
  blockMeans(plane, stepToFit(plane, side));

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
