// The points of a scene: found by a matched filter, fitted through the PSF with no shrinkage, and kept
// only where that fit explains the data (after Magain, Courbin and Sohy, 1998).

import type { Context } from '../../framework/context';
import { clamp, median } from '../../numeric/statistics';
import { Cutout, SPREADS, type Free } from './cutout';
import { detectPoints } from './detect';
import type { Layers } from './layers';
import { groupsOf, neighbourSearch } from './neighbours';
import type { FittedSource, Source } from './source';
import { MIN_SEPARATION, splitInTwo } from './split';

const ROUNDS = 3;
/** The PSF's error, as a share of a point's light: its bounds, and a guess for fields too bare to tell. */
const PSF_ERROR = { min: 0.002, max: 0.2, unknown: 0.01 };
/** A source may misfit by this many times the PSF's error, within these bounds. */
const MISFIT = { times: 3, min: 0.1, max: 0.4 };
/** Sources nearer than this many deviations of the PSF are fitted together, up to this many. */
const GROUP = { reach: 4, largest: 4 };
/** A source of less significance, after its fit, is dropped. */
const MIN_SIGNIFICANCE = 4;
/** The PSF is judged on the brightest sources: at least and at most this many, of this significance. */
const WITNESSES = { min: 4, max: 20, significance: 20 };
/** A spread within these standard errors is a point's. Noise makes a narrow fit look surer than it is. */
const RESOLVED = { wider: 2.5, narrower: 5 };

const SHAPE: readonly Free[] = ['x', 'y', 'flux', 'spread'];

/** What the brightest sources say about the PSF. */
export interface PsfVerdict {
  /** The typical misfit of a point, as a share of its light. */
  readonly error: number;
  /** The spread that points have. It is below 0 where the PSF is too wide. */
  readonly spread: number;
}

/** A source of the final fit. `spreadError` is from the fit in which its spread was free. */
export interface Point extends FittedSource {
  readonly spreadError: number;
}

/** Where the brightest peaks do not look like the PSF, they are no points, and say nothing about it. */
function judgePsf(sources: readonly FittedSource[]): PsfVerdict {
  const witnesses = sources
    .filter(({ significance }) => significance >= WITNESSES.significance)
    .sort((a, b) => b.significance - a.significance)
    .slice(0, WITNESSES.max);
  const error = median(witnesses.map(({ misfit }) => misfit));
  if (witnesses.length < WITNESSES.min || error > PSF_ERROR.max)
    return { error: PSF_ERROR.unknown, spread: 0 };
  const spread = median(witnesses.map((source) => source.spread));
  return { error: Math.max(error, PSF_ERROR.min), spread };
}

/** Fits each group in turn, brightest first, and leaves the residual up to date. */
export function fitGroups(
  layers: Layers,
  sources: readonly Source[],
  fit: (cutout: Cutout, group: Source[]) => FittedSource[],
): FittedSource[] {
  const ordered = [...sources].sort((a, b) => b.flux - a.flux);
  return groupsOf(ordered, GROUP.reach * layers.profile.sigma, GROUP.largest).flatMap((group) => {
    const cutout = new Cutout(layers, layers.profile, group);
    const fitted = fit(cutout, group);
    cutout.commit(fitted);
    return fitted;
  });
}

function fitShapes(
  layers: Layers,
  sources: readonly Source[],
  { error }: PsfVerdict,
): FittedSource[] {
  return fitGroups(layers, sources, (cutout, group) => {
    const fit = cutout.fit(group, () => SHAPE);
    const [{ misfit, spread, errors }] = fit.sources;
    const mayBePair = group.length === 1 && misfit > MISFIT.times * error && spread > errors.spread;
    return (mayBePair && splitInTwo(cutout, fit, layers.profile.sigma)) || fit.sources;
  });
}

/** Drops the sources that have faded, and the fainter of two that have run together. */
function distinct(sources: readonly FittedSource[], sigma: number): FittedSource[] {
  const clear = sources.filter(({ significance }) => significance >= MIN_SIGNIFICANCE);
  const near = neighbourSearch(clear, 0.8 * MIN_SEPARATION * sigma);
  return clear.filter((source) => near(source).every(({ flux }) => flux <= source.flux));
}

function differsInSpread({ spread, errors }: FittedSource, from: number): boolean {
  const deviations = (spread - from) / errors.spread;
  return deviations > RESOLVED.wider || deviations < -RESOLVED.narrower;
}

function isCompact(source: FittedSource, sigma: number, { error }: PsfVerdict): boolean {
  const share = source.spread / sigma ** 2;
  const isAtBound = share > 0.98 * SPREADS.max || share < 0.98 * SPREADS.min;
  const isMisshapen = isAtBound && differsInSpread(source, 0);
  return !isMisshapen && source.misfit <= clamp(MISFIT.times * error, MISFIT.min, MISFIT.max);
}

/** The last fit, with the spread held wherever the data cannot tell it from a point's. */
function fitAsPoints(layers: Layers, sources: readonly FittedSource[], psf: PsfVerdict): Point[] {
  const spreadErrors = new Map<Source, number>();
  const pointSpread = Math.min(psf.spread, 0);
  const starts = sources.map((source) => {
    const isResolved = differsInSpread(source, pointSpread);
    const start = { ...source, spread: isResolved ? source.spread : pointSpread };
    spreadErrors.set(start, source.errors.spread);
    return start;
  });
  layers.update(starts);
  const freeOf = ({ spread }: Source): readonly Free[] =>
    spread === pointSpread ? SHAPE.slice(0, 3) : SHAPE;
  return fitGroups(layers, starts, (cutout, group) =>
    cutout
      .fit(group, freeOf)
      .sources.map((source, k) => ({ ...source, spreadError: spreadErrors.get(group[k]) })),
  ) as Point[];
}

/** Each round looks in the residual for what brighter sources hid in the last. */
export function findPoints(layers: Layers, context: Context): { points: Point[]; psf: PsfVerdict } {
  const { sigma } = layers.profile;
  let sources: FittedSource[] = [];
  let psf = judgePsf(sources);
  for (let round = 0; round < ROUNDS; round++) {
    context.progress(round / (ROUNDS + 1), 'Finding points');
    layers.update(sources);
    const near = neighbourSearch(sources, 1.5 * sigma);
    const fresh = detectPoints(layers, psf.error).filter((point) => near(point).length === 0);
    const starts = [...sources, ...fresh];
    if (fresh.length > 0) layers.update(starts);
    sources = distinct(fitShapes(layers, starts, psf), sigma);
    psf = judgePsf(sources);
    if (!sources.some((source) => isCompact(source, sigma, psf))) return { points: [], psf };
  }
  const compact = sources.filter((source) => isCompact(source, sigma, psf));
  return { points: fitAsPoints(layers, compact, psf), psf };
}
