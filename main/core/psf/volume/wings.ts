import type { Plane } from '../../data/plane';
import { createVolume, sliceOf, slicesOf, type Volume } from '../../data/volume';
import { clamp } from '../../numeric/statistics';
import { tukeyAt } from '../../signal/windows';

/** A voxel that is this many deviations from the level of its ring is structure, and is kept. */
const SIGNIFICANCE = 3;

function quietSlice(slice: Plane, noise: number): void {
  const { width, height, data } = slice;
  const ringOf = (at: number): number =>
    Math.round(Math.hypot((at % width) - (width >> 1), Math.floor(at / width) - (height >> 1)));
  const rings = Array.from({ length: ringOf(0) + 1 }, () => ({ total: 0, count: 0 }));
  data.forEach((value, at) => {
    if (Number.isNaN(value)) return;
    rings[ringOf(at)].total += value;
    rings[ringOf(at)].count++;
  });
  data.forEach((value, at) => {
    const { total, count } = rings[ringOf(at)];
    const level = total / count || 0;
    const isLit = level > noise / Math.sqrt(count);
    const isStructure = isLit && Math.abs(value - level) > SIGNIFICANCE * noise;
    data[at] = isLit ? Math.max(isStructure ? value : level, 0) : 0;
  });
}

/**
 * The cone of a measured PSF holds much of its light, but lies below the noise of any one voxel, so
 * it is averaged in rings about the axis. Voxels that are unknown, as NaN, are filled in likewise.
 */
export function withQuietWings(volume: Volume, noise: number): Volume {
  const quiet = { ...volume, data: volume.data.slice() };
  for (const slice of slicesOf(quiet)) quietSlice(slice, noise);
  return quiet;
}

/** How many slices a cone reaches, each way, once its cut at `reach` slices is faded. */
export const fadedReach = (reach: number): number => Math.ceil(1.5 * reach) - 1;

/**
 * Every slice of a widefield PSF holds the same light, so any end is a cut. The data has no such edge
 * in its haze, and a restoration makes up for it with a false sheet. This spreads the cut at `reach`
 * over as many slices again, as a Tukey window does. Slices that the volume lacks repeat its last.
 */
export function withFadedEnds(volume: Volume, reach: number): Volume {
  const end = fadedReach(reach);
  const faded = createVolume({ ...volume, depth: 2 * end + 1 });
  slicesOf(faded).forEach(({ data }, z) => {
    const weight = tukeyAt(z - end + (3 * reach - 1) / 2, 3 * reach, reach);
    const source = clamp((volume.depth >> 1) + z - end, 0, volume.depth - 1);
    data.set(sliceOf(volume, source).data.map((value) => weight * value));
  });
  return faded;
}
