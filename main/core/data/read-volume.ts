import type { Metadata, SeriesDataset } from './dataset';
import { seriesOf } from './dataset';
import { cropPlane, type Region } from './plane';
import { greyOf, rasterOf } from './raster';
import { wholeRegion } from './region';
import { createVolume, sliceOf, slicesOf, type Extent, type Volume } from './volume';

export function stackExtent({ width, height, frameCount }: SeriesDataset): Extent {
  return { width, height, depth: frameCount };
}

/** The frames of a series in grey, as the slices of one volume. */
export async function readVolume(
  series: SeriesDataset,
  region: Region = wholeRegion(series),
): Promise<Volume> {
  const volume = createVolume({ ...region, depth: series.frameCount });
  for (let z = 0; z < volume.depth; z++) {
    cropPlane(greyOf(await series.frame(z)), region, sliceOf(volume, z));
  }
  return volume;
}

/** A volume in memory as a z-stack. */
export function zStackOf(volume: Volume, metadata: Metadata = {}): SeriesDataset {
  const axes = { slices: volume.depth, times: 1, channels: 1, order: 'CZT' } as const;
  const frames = slicesOf(volume).map((slice) => rasterOf([slice]));
  return seriesOf(frames, { ...metadata, axes });
}
