// Brings the volume of a PSF file to the voxels of a stack: its background, its origin and its pitch.
import type { Metadata } from '../../data/dataset';
import { mapPlane } from '../../data/plane';
import { sliceOf, type Triple, type Volume } from '../../data/volume';
import { formatNumber } from '../../display/numbers';
import { InputError } from '../../input-error';
import { clippedMean, type Level } from '../../numeric/robust';
import { finiteRange, sum } from '../../numeric/statistics';
import { BACKGROUND_REMEDY, MIN_SIDE_WITH_RIM } from '../files/background';
import { ORIGIN_REMEDY, withoutWrapping } from '../files/origin';
import { PITCH_TOLERANCE } from '../files/pitch';
import { normalised, refusePsf } from '../kernel';
import { annulusOf } from '../spot';
import {
  AXES,
  brightestVoxel,
  eachAxis,
  extentAround,
  originOf,
  resampleVolume,
  SAME_VOXEL,
} from './resample';
import { sideOf, summitAt } from './resample';
import { describeVoxel, voxelOf, type VolumeSubject } from './subject';
import { withFadedEnds, withQuietWings } from './wings';

/** The rim of the focal slice, past this share of its half side, is where a PSF is darkest. */
const RIM = 0.8;
/** A level there that makes up more of the light than this is a camera's offset, and no wing. */
const MAX_RIM_SHARE = 0.2;
/** In voxels. A smaller shift is not worth the interpolation. */
const MIN_SHIFT = 0.1;
/** Voxels that differ by more than this factor have a wrong unit. */
const MAX_RATIO = 20;
/** An end slice of a cone, beside the focal slice: it has much of the light and little of the peak. */
const CONE = { minLight: 0.1, maxPeak: 0.1, minReach: 4 };

function rimOf(volume: Volume): Level {
  const peak = brightestVoxel(volume);
  const inner = (RIM * Math.min(volume.width, volume.height)) / 2;
  return clippedMean(annulusOf({ plane: sliceOf(volume, peak.z), centre: peak }, inner));
}

/** The level to subtract, with the noise about it. */
function backgroundOf(volume: Volume, { repairs, warn }: VolumeSubject): Level | undefined {
  const setting = repairs?.background ?? 'auto';
  if (typeof setting === 'number') return { level: setting, deviation: 0 };
  if (setting === 'off' || Math.min(volume.width, volume.height) < MIN_SIDE_WITH_RIM) return;
  const rim = rimOf(volume);
  if (!(rim.level * volume.data.length > MAX_RIM_SHARE * sum(volume.data))) return;
  const found = `stands on a background of about ${formatNumber(rim.level, 3)}`;
  warn(`The PSF ${found}, which was subtracted; ${BACKGROUND_REMEDY}.`);
  return rim;
}

function peaksInCorner(volume: Volume): boolean {
  const peak = brightestVoxel(volume);
  return AXES.every((axis) => peak[axis] === 0 && sideOf(volume, axis) > 2);
}

/**
 * The focus. Programs put it on a voxel or between two, and a bead lies anywhere. Half a voxel off
 * would move the result as far against the data, and smear each sharp feature over two voxels.
 */
function centreOf(volume: Volume, { repairs, warn }: VolumeSubject): Triple {
  const middle = originOf(volume);
  if (repairs?.origin === 'middle') return middle;
  const summit = summitAt(volume, brightestVoxel(volume));
  const offsets = AXES.map((axis) => summit[axis] - middle[axis]);
  if (offsets.every((offset) => Math.abs(offset) < MIN_SHIFT)) return middle;
  const place = `${offsets.map((offset) => +offset.toFixed(1)).join(', ')} voxels from its middle`;
  if (repairs?.origin !== 'centroid')
    warn(`The PSF peaks ${place}, and was centred; ${ORIGIN_REMEDY}.`);
  return summit;
}

function givenVoxel(text: string): Triple {
  const [lateral, axial, ...rest] = text.split(',').map(Number);
  if (rest.length === 0 && [lateral, axial].every((side) => side > 0 && side < Infinity)) {
    return { x: lateral, y: lateral, z: axial };
  }
  const forms = 'auto, off, or XY,Z in µm such as 0.05,0.1';
  throw new InputError(`For a 3-D PSF, psfPitch must be ${forms}, not "${text}".`, 'psfPitch');
}

/** The stack's voxel, in those of the PSF. */
function stepOf(stated: Metadata, { metadata, repairs, warn }: VolumeSubject): Triple {
  const setting = repairs?.pitch ?? 'auto';
  if (setting === 'off') return SAME_VOXEL;
  const own = setting === 'auto' ? voxelOf(stated) : givenVoxel(setting);
  if (!own) return SAME_VOXEL;
  const voxel = voxelOf(metadata);
  const first = `The PSF's voxel is ${describeVoxel(own)}`;
  if (!voxel) {
    const remedy = 'if they are not, give --voxel XY,Z';
    warn(`${first}, but the stack states none, so they were taken to be equal; ${remedy}.`);
    return SAME_VOXEL;
  }
  const step = eachAxis((axis) => voxel[axis] / own[axis]);
  const departure = Math.max(...AXES.map((axis) => Math.abs(Math.log(step[axis]))));
  if (departure <= PITCH_TOLERANCE) return SAME_VOXEL;
  const both = `${first} and the stack's is ${describeVoxel(voxel)}`;
  if (departure > Math.log(MAX_RATIO)) refusePsf(`${both}; correct its unit, or set psfPitch=off.`);
  if (setting === 'auto')
    warn(`${both}, so it was resampled; set psfPitch=off to keep its voxels.`);
  return step;
}

/** The odd number of new voxels that the file fills on each axis, about its centre. */
function resampled(volume: Volume, centre: Triple, step: Triple): Volume {
  const middle = originOf(volume);
  if (step === SAME_VOXEL && AXES.every((axis) => centre[axis] === middle[axis])) return volume;
  const reach = eachAxis((axis) => {
    const room = Math.min(centre[axis], sideOf(volume, axis) - 1 - centre[axis]) + 0.5;
    return Math.floor(room / step[axis]);
  });
  return resampleVolume(volume, centre, step, extentAround(reach));
}

/** Whether a PSF ends inside the stack while its slices still hold a wide cone of light. */
function isCutCone(kernel: Volume, stackDepth: number): boolean {
  const reach = (kernel.depth - 1) >> 1;
  if (reach < CONE.minReach || reach >= stackDepth - 1) return false;
  const focal = sliceOf(kernel, kernel.depth >> 1).data;
  return [0, kernel.depth - 1].some((z) => {
    const { data } = sliceOf(kernel, z);
    const isSpread = finiteRange(data).max < CONE.maxPeak * finiteRange(focal).max;
    return isSpread && sum(data) > CONE.minLight * sum(focal);
  });
}

function withoutCut(kernel: Volume, { extent, repairs, warn }: VolumeSubject): Volume {
  if (repairs?.background === 'off' || !isCutCone(kernel, extent.depth)) return kernel;
  const change = 'its cone of light was faded out, since a cut would leave false sheets';
  warn(`The PSF ends inside the stack, so ${change}; ${BACKGROUND_REMEDY}.`);
  return withFadedEnds(kernel, (kernel.depth - 1) >> 1);
}

export function kernelFromFile(given: Volume, stated: Metadata, subject: VolumeSubject): Volume {
  const whole = withoutWrapping(given, subject, peaksInCorner);
  const background = backgroundOf(whole, subject);
  const lowered = mapPlane(whole, (value) => value - (background?.level ?? 0));
  const placed = resampled(lowered, centreOf(lowered, subject), stepOf(stated, subject));
  const kernel = background?.deviation ? withQuietWings(placed, background.deviation) : placed;
  if (!(sum(kernel.data) > 0)) refusePsf('The PSF holds no light above its background; check it.');
  const lit = mapPlane(kernel, (value) => Math.max(value, 0));
  return normalised(withoutCut(lit, subject));
}
