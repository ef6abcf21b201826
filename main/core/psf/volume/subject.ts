import { seriesOf, type Metadata, type SeriesDataset } from '../../data/dataset';
import { pixelHeightOf } from '../../data/metadata';
import { pastePlane } from '../../data/plane';
import { rasterOf } from '../../data/raster';
import { createVolume, slicesOf, type Extent, type Triple, type Volume } from '../../data/volume';
import type { JsonObject } from '../../framework/operation';
import type { PsfRepairs } from '../kernel';
import { unitRatio } from '../units';

/** A point spread function in three dimensions, ready for the solvers. */
export interface VolumePsf {
  /** Sums to about 1, with its origin at index floor(size / 2) on each axis. */
  readonly kernel: Volume;
  readonly facts: JsonObject;
}

/** The volume that a PSF is made for. */
export interface VolumeSubject {
  readonly extent: Extent;
  /** That of this volume alone, so its microscope has one channel. */
  readonly metadata: Metadata;
  /** Which of how many channels it is, from 0. */
  readonly channel: { readonly index: number; readonly count: number };
  readonly repairs?: PsfRepairs;
  /** The data, or the middle of it if it is large. Only a measured PSF asks for it. */
  read(): Promise<Volume>;
  warn(message: string): void;
}

/** In µm, where the metadata states all three sides as lengths. */
export function voxelOf({ pixelSize, sliceSpacing }: Metadata): Triple | undefined {
  const lateral = pixelSize && unitRatio(pixelSize.unit, 'µm');
  const axial = sliceSpacing && unitRatio(sliceSpacing.unit, 'µm');
  if (!lateral || !axial) return undefined;
  const [x, y] = [pixelSize.value, pixelHeightOf(pixelSize)].map((side) => lateral * side);
  return { x, y, z: axial * sliceSpacing.value };
}

export function describeVoxel({ x, y, z }: Triple): string {
  return `${[x, y, z].map((side) => +side.toPrecision(4)).join(' × ')} µm`;
}

/** Kernels as a file to give as a PSF, with one channel for each and the voxel of their stack. */
export function psfStackOf(
  kernels: readonly Volume[],
  { pixelSize, sliceSpacing }: Metadata,
): SeriesDataset {
  const largest = (side: keyof Extent): number =>
    Math.max(...kernels.map((kernel) => kernel[side]));
  const extent = { width: largest('width'), height: largest('height'), depth: largest('depth') };
  const frames = kernels.flatMap((kernel) => {
    const [left, top, first] = (['width', 'height', 'depth'] as const).map(
      (side) => (extent[side] >> 1) - (kernel[side] >> 1),
    );
    const padded = slicesOf(createVolume(extent));
    slicesOf(kernel).forEach((slice, z) => pastePlane(padded[first + z], slice, left, top));
    return padded.map((slice) => rasterOf([slice]));
  });
  const axes = { slices: extent.depth, times: 1, channels: kernels.length, order: 'ZCT' } as const;
  return seriesOf(frames, { pixelSize, sliceSpacing, axes });
}
