import { cropPlane, type Plane, type Region, type Size } from './plane';

export interface Extent extends Size {
  readonly depth: number;
}

/** One channel of a z-stack at one time: its slices from the first, each by rows. */
export interface Volume extends Extent {
  readonly data: Float32Array;
}

/** A place in voxels, or lengths along the three axes. */
export interface Triple {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

export const voxelCount = ({ width, height, depth }: Extent): number => width * height * depth;

export const extentOf = ({ width, height, depth }: Extent): Extent => ({ width, height, depth });

export function describeExtent({ width, height, depth }: Extent): string {
  return `${width} × ${height} × ${depth}`;
}

export function createVolume(extent: Extent): Volume {
  return { ...extentOf(extent), data: new Float32Array(voxelCount(extent)) };
}

/** Builds a volume from a function of the column, the row and the slice. */
export function drawVolume(
  extent: Extent,
  valueAt: (x: number, y: number, z: number) => number,
): Volume {
  const volume = createVolume(extent);
  for (let z = 0, at = 0; z < extent.depth; z++) {
    for (let y = 0; y < extent.height; y++) {
      for (let x = 0; x < extent.width; x++) volume.data[at++] = valueAt(x, y, z);
    }
  }
  return volume;
}

/** A view of one slice. */
export function sliceOf({ width, height, data }: Volume, z: number): Plane {
  return { width, height, data: data.subarray(z * width * height, (z + 1) * width * height) };
}

export function slicesOf(volume: Volume): Plane[] {
  return Array.from({ length: volume.depth }, (_, z) => sliceOf(volume, z));
}

/** The size of the slices one under another, which is how the solvers see a volume. */
export function tallSize({ width, height, depth }: Extent): Size {
  return { width, height: height * depth };
}

export function tallPlane(volume: Volume): Plane {
  return { ...tallSize(volume), data: volume.data };
}

/** Copies a region of some slices, which must lie inside the volume. */
export function cropVolume(
  volume: Volume,
  region: Region,
  depth = volume.depth,
  first = 0,
): Volume {
  const cropped = createVolume({ ...region, depth });
  slicesOf(cropped).forEach((slice, z) => cropPlane(sliceOf(volume, first + z), region, slice));
  return cropped;
}

/** Where a sample of `data` lies. */
export function placeOf({ width, height }: Extent, index: number): Triple {
  const row = Math.floor(index / width);
  return { x: index % width, y: row % height, z: Math.floor(row / height) };
}

/** The values along one axis, through a voxel. */
export function lineThrough(volume: Volume, { x, y, z }: Triple, axis: keyof Triple): Float32Array {
  const { width, height, depth, data } = volume;
  const [length, stride, own] = {
    x: [width, 1, x],
    y: [height, width, y],
    z: [depth, width * height, z],
  }[axis];
  const start = (z * height + y) * width + x - own * stride;
  return Float32Array.from({ length }, (_, index) => data[start + index * stride]);
}
