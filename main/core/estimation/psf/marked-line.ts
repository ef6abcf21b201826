// The line shape of a spectrum, cut from one marked line.
import { cropPlane, mapPlane, type Plane, type Region } from '../../data/plane';
import { robustDeviation } from '../../numeric/robust';
import { finiteRange, median } from '../../numeric/statistics';
import { CLICK_REACH, normalised, refusePsf, type Psf, type PsfSubject } from '../../psf/kernel';
import { medianAround } from '../../psf/spot';
import { cutAround } from '../../signal/interpolation';
import { around, brightestIn, patchAbove, summitFrom, valueAt } from '../../signal/patch';
import { positionAt, sampleAt, type Sampling } from '../../spectra/sampling';

/** A typed position may be off by one in its last digit, as `696` is from 696.53. */
const ROUND_NUMBER_REACH = 1;
/** Wide enough that the line hardly moves the median, and narrow enough to follow a gradient. */
const BACKGROUND_REACH = 48;
/** The default reach of the cut, in widths at half height. A spectrometer has long wings. */
const REACH_IN_WIDTHS = 6;
/** A line's light is taken to end this many widths at half height from its middle. */
const CLEARANCE_IN_WIDTHS = 1.5;
const SMALLER_REACH = 'give a smaller reach, as in line:POSITION,HALFWIDTH';
/** A fainter line gives a PSF whose wings are mostly noise. */
const MIN_SIGNAL_TO_NOISE = 10;
/** The part of a cut beyond this share of its reach is background. */
const RIM_START = 0.85;
/**
 * A second maximum is another line if it rises by this share of the peak, and clear of the noise. Left
 * in the PSF, even a faint one would put a false dip beside every restored line.
 */
const NEIGHBOUR = { share: 0.01, deviations: 6, certain: 0.1 };

/** How far the nearest other line in a cut lies from its middle; infinite if there is none. */
function neighbourDistance(cut: Plane, coreWidth: number, noise: number): number {
  const peak = finiteRange(cut.data).max;
  const middle = cut.width >> 1;
  const leastRise = Math.max(NEIGHBOUR.share * peak, NEIGHBOUR.deviations * noise);
  return cut.data.reduce((nearest, value, x) => {
    const distance = Math.abs(x - middle);
    const valley = finiteRange(cut.data.subarray(Math.min(x, middle), Math.max(x, middle) + 1)).min;
    const isNotable = value >= NEIGHBOUR.certain * peak || value - valley > leastRise;
    if (!isNotable || distance <= coreWidth) return nearest;
    const isSummit = valueAt(cut, brightestIn(cut, around(cut, { x, y: 0 }, 2))) === value;
    return isSummit ? Math.min(nearest, distance) : nearest;
  }, Infinity);
}

/** Takes from a line's cut the slope between its two ends, and keeps the level at its middle. */
function levelEnds({ data }: Plane, reach: number): void {
  const count = reach - Math.floor(RIM_START * reach);
  const rise = median(data.slice(-count)) - median(data.slice(0, count));
  const slope = rise / (data.length - count);
  data.forEach((value, index) => (data[index] = value - slope * (index - reach)));
}

/** Cuts out a line, centred to a fraction of a sample so that the result does not shift. */
function cutLine(
  row: Plane,
  search: Region,
  warn: PsfSubject['warn'],
  givenReach?: number,
): { kernel: Plane; centre: number; reach: number } {
  const summit = summitFrom(row, brightestIn(row, search));
  const top = valueAt(row, summit);
  const floor = medianAround(row, summit, BACKGROUND_REACH);
  const { centroid, extent } = patchAbove(row, summit, (top + floor) / 2, 2 * BACKGROUND_REACH);
  const room = Math.floor(Math.min(centroid.x, row.width - 1 - centroid.x));
  const reach = Math.ceil(givenReach ?? Math.min(room, REACH_IN_WIDTHS * extent + 1));
  if (reach > room || reach < Math.max(2, givenReach ? 0 : extent)) {
    const fault = reach > room || !givenReach ? 'runs off the edge' : 'needs a reach of 2 or more';
    refusePsf(`The PSF cut at the marked line ${fault}; mark another, or change the reach.`);
  }
  const cut = cutAround(row, centroid, { x: reach, y: 0 });
  levelEnds(cut, reach);
  const rim = cut.data.filter((_, x) => Math.abs(x - reach) > RIM_START * reach);
  const [background, noise] = [median(rim), robustDeviation(rim)];
  if (!(top - background > MIN_SIGNAL_TO_NOISE * noise)) {
    const remedy = `mark a bright one that is on its own, or ${SMALLER_REACH}`;
    refusePsf(`No clear line stands at the PSF's mark; ${remedy}.`);
  }
  const core = cropPlane(row, around(row, summit, 2)).data;
  if (noise > 0 && core.filter((value) => value === top).length > 2) {
    warn('The marked line has a flat top and may be saturated; mark a fainter one.');
  }
  // Clipping alone would turn the noise of the wings into a pedestal.
  cut.data.forEach((value, x) => {
    cut.data[x] = value - background > 2 * noise ? value - background : 0;
  });
  const found = { kernel: normalised(cut), centre: centroid.x, reach };
  const neighbour = neighbourDistance(cut, extent, noise);
  if (neighbour === Infinity) return found;
  const clearReach = Math.floor(neighbour - CLEARANCE_IN_WIDTHS * extent);
  if (!givenReach && clearReach >= CLEARANCE_IN_WIDTHS * extent) {
    warn('The cut around the marked line stops short of another peak, so its wings may be lost.');
    return cutLine(row, search, warn, clearReach);
  }
  warn(`Another peak lies in the cut around the marked line; ${SMALLER_REACH}.`);
  return found;
}

/** The row, turned over where the strongest feature of a region is a dip. */
function pointingUp(row: Plane, sample: number, search: Region): Plane {
  const background = medianAround(row, { x: sample, y: 0 }, BACKGROUND_REACH);
  const { min, max } = finiteRange(cropPlane(row, search).data);
  const isDip = background - min > max - background;
  return isDip ? mapPlane(row, (value) => -value) : row;
}

/** The PSF of a spectrum from the strongest line, in emission or absorption, near a value of its axis. */
export function measureLine(
  subject: PsfSubject,
  sampling: Sampling,
  position: number,
  halfWidth?: number,
): Psf {
  const { positions, step } = sampling;
  const ends = `${+positions[0].toPrecision(6)} to ${+positions[positions.length - 1].toPrecision(6)}`;
  const sample =
    sampleAt(sampling, position) ??
    refusePsf(`The PSF's line at ${position} is off the axis; give a position from ${ends}.`);
  const decimals = String(position).split('.')[1]?.length ?? 0;
  const rounding = Math.floor((ROUND_NUMBER_REACH * 10 ** -decimals) / Math.abs(step));
  const search = around(subject.plane(), { x: sample, y: 0 }, Math.max(CLICK_REACH, rounding));
  const row = pointingUp(subject.plane(), sample, search);
  const { kernel, centre, reach } = cutLine(row, search, subject.warn, halfWidth);
  const found = positionAt(sampling, centre);
  return { kernel, facts: { model: 'line', position: found, halfWidth: reach } };
}
