import type { SeriesDataset } from '../../../data/dataset';
import type { Region } from '../../../data/plane';
import { readVolume, stackExtent } from '../../../data/read-volume';
import { centralPart, wholeRegion } from '../../../data/region';
import { axesInDepth, volumeAt, type VolumeAddress } from '../../../data/stack';
import { tallPlane, type Volume } from '../../../data/volume';
import type { VolumeSubject } from '../../../psf/volume/subject';
import { inpaintGaps } from '../../../signal/inpainting';

/** Beads are looked for in at most this many voxels, about the middle of the field. */
const MAX_SEARCHED_VOXELS = 128e6;

export function searchedRegion(series: SeriesDataset): Region {
  const side = Math.floor(Math.sqrt(MAX_SEARCHED_VOXELS / series.frameCount));
  return centralPart(wholeRegion(series), side);
}

/** The part of a z-stack in which beads are looked for, finite everywhere. */
export async function readSearched(series: SeriesDataset): Promise<Volume> {
  const volume = await readVolume(series, searchedRegion(series));
  return { ...volume, data: inpaintGaps(tallPlane(volume)).data };
}

export function volumeSubjectOf(
  stack: SeriesDataset,
  address: VolumeAddress,
  rest: Pick<VolumeSubject, 'repairs' | 'warn'>,
): VolumeSubject {
  const series = volumeAt(stack, address);
  return {
    ...rest,
    extent: stackExtent(series),
    metadata: series.metadata,
    channel: { index: address.c, count: axesInDepth(stack).channels },
    read: () => readSearched(series),
  };
}
