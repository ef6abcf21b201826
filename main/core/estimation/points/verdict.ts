import { clamp, median } from '../../numeric/statistics';
import { SPREADS } from './cutout';
import type { FittedSource } from './source';

/** The PSF's error, as a share of a point's light: its bounds, and a guess for fields too bare to tell. */
const PSF_ERROR = { min: 0.002, max: 0.25, unknown: 0.01 };
/** The PSF is judged on the brightest sources: at least and at most this many, of this significance. */
const WITNESSES = { min: 4, max: 20, significance: 20 };
/** In squares of the PSF's deviation. A wider source is a galaxy or a cell, and says nothing of the PSF. */
const MAX_WITNESS_SPREAD = 0.4;
/** The highlights of a photograph are no brighter than its edges, but stars are, by this factor. */
const OVER_CLUTTER = 3;
/** Of a point as bright as the clutter. Noise alone gives about 5 for each sample of the PSF's deviation. */
const MIN_CLUTTER_SIGNIFICANCE = 50;
/** A source may misfit by this many times the PSF's error, within these bounds. */
const MISFIT = { times: 3, min: 0.1, max: 0.4 };
/** A spread within these standard errors is a point's. Noise makes a narrow fit look surer than it is. */
const RESOLVED = { wider: 2.5, narrower: 5 };
/** Where the PSF's error is this many times the noise, restoring a source would bring out mostly that. */
const GLARING = 10;
/** A spread this near one of its bounds was stopped by it. */
const AT_BOUND = 0.98;

/** What the brightest sources say about the PSF. */
export interface PsfVerdict {
  /** Whether enough of them look like the PSF for the frame to count as a field of points. */
  readonly isField: boolean;
  /** The typical misfit of a point, as a share of its light. */
  readonly error: number;
  /** The spread that points have. It is below 0 where the PSF is too wide. */
  readonly spread: number;
}

export const NO_VERDICT: PsfVerdict = { isField: false, error: PSF_ERROR.unknown, spread: 0 };

/** @param clutter The flux of a point as bright as nearly the brightest of all that is not a source. */
export function judgePsf(
  sources: readonly FittedSource[],
  sigma: number,
  clutter: number,
): PsfVerdict {
  const witnesses = sources
    .filter(
      ({ significance, misfit }) =>
        significance >= WITNESSES.significance && misfit <= PSF_ERROR.max,
    )
    .filter(({ spread }) => spread < MAX_WITNESS_SPREAD * sigma ** 2)
    .sort((a, b) => b.significance - a.significance)
    .slice(0, WITNESSES.max);
  const isField =
    witnesses.filter(({ flux }) => flux > OVER_CLUTTER * clutter).length >= WITNESSES.min;
  if (!isField) return NO_VERDICT;
  const error = Math.max(median(witnesses.map(({ misfit }) => misfit)), PSF_ERROR.min);
  return { isField, error, spread: median(witnesses.map(({ spread }) => spread)) };
}

/** Whether the frame's other detail is far above its noise, and no source stands out of that detail. */
export function areHighlights(sources: readonly FittedSource[], clutter: number): boolean {
  return sources.every(
    ({ flux, significance }) =>
      flux <= OVER_CLUTTER * clutter && (significance * clutter) / flux > MIN_CLUTTER_SIGNIFICANCE,
  );
}

export function differsInSpread({ spread, errors }: FittedSource, from: number): boolean {
  const deviations = (spread - from) / errors.spread;
  return deviations > RESOLVED.wider || deviations < -RESOLVED.narrower;
}

/** Whether the PSF's error alone cannot account for a source's misfit. */
export const misfits = ({ misfit }: FittedSource, { error }: PsfVerdict): boolean =>
  misfit > MISFIT.times * error;

/** Whether a source is a point, or so nearly one that a Gaussian describes it. */
export function isCompact(source: FittedSource, sigma: number, { error }: PsfVerdict): boolean {
  const share = source.spread / sigma ** 2;
  const isAtBound = share > AT_BOUND * SPREADS.max || share < AT_BOUND * SPREADS.min;
  const isMisshapen = isAtBound && differsInSpread(source, 0);
  return !isMisshapen && source.misfit <= clamp(MISFIT.times * error, MISFIT.min, MISFIT.max);
}

/** Of the sources that are not compact: a cosmic ray, or a saturated star. Restoring either only rings. */
export function isForeign(source: FittedSource, sigma: number, psf: PsfVerdict): boolean {
  const isSharp = source.spread < AT_BOUND * SPREADS.min * sigma ** 2;
  return psf.isField && (isSharp || psf.error * source.significance > GLARING);
}
