import { lineThrough, type Triple, type Volume } from '../../data/volume';
import { eachAxis, resampleVolume } from './resample';

/** A profile is interpolated this finely before its half height is looked for. */
const FINENESS = 8;

/** How far from its peak a profile falls to half, in one direction. It is NaN if it never does. */
function halfWidth(profile: Float32Array, peak: number, direction: 1 | -1): number {
  const half = profile[peak] / 2;
  let at = peak;
  while (profile[at] > half) at += direction;
  const share = (half - profile[at]) / (profile[at - direction] - profile[at]);
  return Math.abs(at - peak) - share;
}

function widthOf(line: Float32Array, centre: number): number {
  const row = { width: line.length, height: 1, depth: 1, data: line };
  const reach = Math.floor(FINENESS * Math.min(centre, line.length - 1 - centre));
  const step = { x: 1 / FINENESS, y: 1, z: 1 };
  const fine = resampleVolume(row, { x: centre, y: 0, z: 0 }, step, {
    ...row,
    width: 2 * reach + 1,
  });
  return (halfWidth(fine.data, reach, -1) + halfWidth(fine.data, reach, 1)) / FINENESS;
}

/** The full widths at half maximum (FWHM) of a spot on no background, in voxels. */
export function widthsAt(volume: Volume, centre: Triple): Triple {
  const voxel = eachAxis((axis) => Math.round(centre[axis]));
  return eachAxis((axis) => widthOf(lineThrough(volume, voxel, axis), centre[axis]));
}
