import { createVolume, lineThrough, placeOf } from '../../data/volume';
import type { Extent, Triple, Volume } from '../../data/volume';
import { indexOfGreatest } from '../../numeric/extremes';
import { clamp, unitSum } from '../../numeric/statistics';
import { lanczos } from '../../signal/interpolation';
import { vertexOf } from '../../signal/peak';

/** A PSF is barely sampled, and fewer lobes would widen it noticeably as they shift it. */
const LOBES = 4;
const SIDES = { x: 'width', y: 'height', z: 'depth' } as const;
export const AXES = ['x', 'y', 'z'] as const;

export const SAME_VOXEL: Triple = { x: 1, y: 1, z: 1 };

export const eachAxis = (valueOn: (axis: keyof Triple) => number): Triple => ({
  x: valueOn('x'),
  y: valueOn('y'),
  z: valueOn('z'),
});

export const sideOf = (extent: Extent, axis: keyof Triple): number => extent[SIDES[axis]];

export const originOf = (extent: Extent): Triple => eachAxis((axis) => sideOf(extent, axis) >> 1);

/** The extent that reaches this far on each side of its origin. */
export function extentAround({ x, y, z }: Triple): Extent {
  return { width: 2 * x + 1, height: 2 * y + 1, depth: 2 * z + 1 };
}

export function brightestVoxel(volume: Volume): Triple {
  return placeOf(volume, indexOfGreatest(volume.data));
}

/** The top of the Gaussian through a peak's voxel and its neighbours, on each axis. */
export function summitAt(volume: Volume, voxel: Triple): Triple {
  return eachAxis((axis) => {
    const line = lineThrough(volume, voxel, axis);
    const heights = [-1, 0, 1].map((offset) => line[voxel[axis] + offset]);
    const [before, middle, after] = heights.every((height) => height > 0)
      ? heights.map(Math.log)
      : heights;
    return voxel[axis] + vertexOf(before, middle, after);
  });
}

/** The weights of a line's samples in its value at `place`. Past its ends it goes on level. */
function weightsAt(place: number, step: number, length: number): Float64Array {
  // A coarser sample is the mean over its width, less the width that the source's samples have.
  const width = Math.sqrt(Math.max(step ** 2 - 1, 0));
  const points = Math.max(Math.ceil(4 * width), 1);
  const weights = new Float64Array(length);
  for (let point = 0; point < points; point++) {
    const centre = place + width * ((point + 0.5) / points - 0.5);
    for (let at = Math.ceil(centre - LOBES); at <= centre + LOBES; at++) {
      weights[clamp(at, 0, length - 1)] += lanczos(at - centre, LOBES);
    }
  }
  return unitSum(weights);
}

/** Resamples the rows and turns the axes round, so that three calls do all three and turn them back. */
function resampleRows(volume: Volume, centre: number, step: number, length: number): Volume {
  const { width, height, depth, data } = volume;
  const turned = createVolume({ width: height, height: depth, depth: length });
  const rows = height * depth;
  for (let cell = 0; cell < length; cell++) {
    weightsAt(centre + (cell - (length >> 1)) * step, step, width).forEach((weight, x) => {
      if (Math.abs(weight) < Number.EPSILON) return;
      for (let row = 0; row < rows; row++) {
        turned.data[cell * rows + row] += weight * data[row * width + x];
      }
    });
  }
  return turned;
}

/**
 * Lanczos interpolation on to new voxels, whose origin lies at `centre`.
 * @param step A new voxel, in old ones.
 */
export function resampleVolume(
  volume: Volume,
  centre: Triple,
  step: Triple,
  extent: Extent,
): Volume {
  return AXES.reduce(
    (turned, axis) => resampleRows(turned, centre[axis], step[axis], sideOf(extent, axis)),
    volume,
  );
}
