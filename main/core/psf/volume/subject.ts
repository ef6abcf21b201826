import type { Metadata } from '../../data/dataset';
import { pixelHeightOf } from '../../data/metadata';
import type { Extent, Triple, Volume } from '../../data/volume';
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
