// The PSF of a field of stars or beads.
import type { Plane } from '../../../data/plane';
import { formatCount, formatNumber } from '../../../display/numbers';
import { finiteRange, median, sum } from '../../../numeric/statistics';
import { refusePsf, type Psf, type PsfSubject } from '../../../psf/kernel';
import type { Certainty } from '../certainty';
import { averageStars, type AverageStar } from './average';
import { describeLeftOut, findStars, type StarField } from './find';
import { fitStars } from './moffat-fit';
import { widthsByZone } from './zones';

export { markedStarPsf } from './marked';

/** What a picture must show to be taken for a star field unasked. */
const EVIDENCE = {
  minStars: 4,
  /** Of the bright sources that can be judged. The rest are galaxies, or the scene of a photograph. */
  minShareOfSources: 0.4,
  /** Things that are merely alike, such as cells or letters, differ by more than stars do. */
  maxMisfit: 0.2,
  /** A Gaussian has half of its light above half height. A disk, which may be an object, has most. */
  maxCoreShare: 0.65,
};
/** Parts of the frame whose stars differ in width by more than this are worth a warning. */
const UNEVEN_WIDTHS = 1.25;
/** The brightest stars are enough to give the width in each part of the frame. */
const MAX_FITTED = 80;
/** Of the mean star, for each certainty. */
const MAX_ERROR = { high: 0.05, fair: 0.15 };

function certaintyOf({ used, error }: AverageStar): Certainty {
  if (used.length >= EVIDENCE.minStars && error <= MAX_ERROR.high) return 'high';
  return used.length > 1 && error <= MAX_ERROR.fair ? 'fair' : 'low';
}

function warnOfUnevenBlur(widths: readonly number[], warn: PsfSubject['warn']): void {
  const { min, max } = finiteRange(widths);
  if (max <= UNEVEN_WIDTHS * min) return;
  const range = `${formatNumber(min, 2)} to ${formatNumber(max, 2)} pixels wide`;
  warn(`The blur differs across the frame: stars are from ${range}. Restore its parts separately.`);
}

function psfOf(plane: Plane, field: StarField, average: AverageStar, subject: PsfSubject): Psf {
  const { kernel, used, unlike } = average;
  const widths = fitStars(plane, used.slice(0, MAX_FITTED));
  const fwhm = +median(widths.map((star) => star.fwhm)).toFixed(2);
  warnOfUnevenBlur(widthsByZone(widths, plane).flat(), subject.warn);
  const leftOut = describeLeftOut({ ...field.leftOut, double: field.leftOut.double + unlike });
  const found = `${formatCount(used.length, 'point')} of light, ${formatNumber(fwhm, 2)} pixels wide`;
  const reason = `The PSF is the mean of ${found}${leftOut && `, leaving out ${leftOut}`}.`;
  const certainty = certaintyOf(average);
  const facts = { model: 'stars', text: 'stars', stars: used.length, fwhm, certainty, reason };
  return { kernel, facts };
}

/** The PSF from every usable star or bead. A picture without one is refused. */
export function starsPsf(subject: PsfSubject): Psf {
  const plane = subject.plane();
  const field = findStars(plane, subject.saturation);
  if (field.stars.length === 0) {
    const leftOut = describeLeftOut(field.leftOut);
    const found = `No usable star or bead was found for the PSF${leftOut && `, only ${leftOut}`}`;
    refusePsf(`${found}; mark one with star:X,Y, or choose another PSF.`);
  }
  const average = averageStars(plane, field);
  if (average.misfit > EVIDENCE.maxMisfit) {
    subject.warn('The points of light differ in shape, so their mean may not be the PSF.');
  }
  return psfOf(plane, field, average, subject);
}

function coreShareOf({ data }: Plane): number {
  const half = finiteRange(data).max / 2;
  return sum(data.filter((weight) => weight > half));
}

/** The mean star, where the picture is plainly a star field. */
export function averageIfStarField(plane: Plane, field: StarField): AverageStar | undefined {
  const { length } = field.stars;
  const share = length / (length + field.leftOut.extended);
  if (length < EVIDENCE.minStars || share < EVIDENCE.minShareOfSources) return undefined;
  const average = averageStars(plane, field);
  const isStarField =
    average.used.length >= EVIDENCE.minStars &&
    average.misfit <= EVIDENCE.maxMisfit &&
    coreShareOf(average.kernel) <= EVIDENCE.maxCoreShare;
  return isStarField ? average : undefined;
}

/** The same PSF where the picture is plainly a star field, and otherwise nothing, in silence. */
export function starFieldPsf(subject: PsfSubject): Psf | undefined {
  const plane = subject.plane();
  const field = findStars(plane, subject.saturation);
  const average = averageIfStarField(plane, field);
  return average && psfOf(plane, field, average, subject);
}
