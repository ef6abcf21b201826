// The points of a scene: found by a matched filter, fitted through the PSF with no shrinkage, and kept
// only where that fit explains the data (after Magain, Courbin and Sohy, 1998).

import type { Context } from '../../framework/context';
import { Cutout, SHAPE, type Free } from './cutout';
import { detectPoints } from './detect';
import type { Layers } from './layers';
import { groupsOf, neighbourSearch } from './neighbours';
import type { FittedSource, Source } from './source';
import { MIN_SEPARATION, splitInTwo } from './split';
import {
  areHighlights,
  differsInSpread,
  isCompact,
  isForeign,
  judgePsf,
  misfits,
  NO_VERDICT,
  type PsfVerdict,
} from './verdict';

/** Every source is fitted in the first rounds. After them, only those beside a new one are. */
const ROUNDS = { whole: 2, most: 6 };
/** Sources nearer than this many deviations of the PSF are fitted together, up to this many. */
const GROUP = { reach: 4, largest: 4 };
/** A source of less significance, after its fit, is dropped. */
const MIN_SIGNIFICANCE = 4;
/** So is one whose neighbours leave its flux under this many standard errors. */
const MIN_CERTAINTY = 3.5;

/** A source of the final fit. `free` is its spread in the fit in which that was not held. */
export interface Point extends FittedSource {
  readonly free: { readonly spread: number; readonly error: number };
}

export interface PointField {
  readonly points: readonly Point[];
  /** Sources that the PSF cannot have made. */
  readonly foreign: readonly Source[];
  readonly psf: PsfVerdict;
}

/** Fits each group in turn, brightest first, and leaves the residual up to date. */
export function fitGroups<Given extends Source, Fitted extends Source>(
  layers: Layers,
  sources: readonly Given[],
  fit: (cutout: Cutout, group: Given[]) => Fitted[],
): Fitted[] {
  const ordered = [...sources].sort((a, b) => b.flux - a.flux);
  return groupsOf(ordered, GROUP.reach * layers.profile.sigma, GROUP.largest).flatMap((group) => {
    const cutout = new Cutout(layers, layers.profile, group);
    const fitted = fit(cutout, group);
    cutout.commit(fitted);
    return fitted;
  });
}

function fitShapes(layers: Layers, sources: readonly Source[], psf: PsfVerdict): FittedSource[] {
  return fitGroups(layers, sources, (cutout, group) => {
    const fit = cutout.fit(group, () => SHAPE);
    const [source] = fit.sources;
    const mayBePair =
      group.length === 1 && misfits(source, psf) && source.spread > source.errors.spread;
    return (mayBePair && splitInTwo(cutout, fit, layers.profile.sigma)) || fit.sources;
  });
}

/** Drops the sources that have faded, and the fainter of two that have run together. */
function distinct(sources: readonly FittedSource[], sigma: number): FittedSource[] {
  const clear = sources.filter(({ significance }) => significance >= MIN_SIGNIFICANCE);
  const near = neighbourSearch(clear, 0.8 * MIN_SEPARATION * sigma);
  return clear.filter((source) => near(source).every(({ flux }) => flux <= source.flux));
}

/** The last fit, with the spread held wherever the data cannot tell it from a point's. */
function fitAsPoints(layers: Layers, sources: readonly FittedSource[], psf: PsfVerdict): Point[] {
  const pointSpread = Math.min(psf.spread, 0);
  const starts = sources.map((source) => ({
    ...source,
    spread: differsInSpread(source, pointSpread) ? source.spread : pointSpread,
    free: { spread: source.spread, error: source.errors.spread },
  }));
  layers.update(starts);
  const freeOf = ({ spread }: Source): readonly Free[] =>
    spread === pointSpread ? SHAPE.slice(0, 3) : SHAPE;
  return fitGroups(layers, starts, (cutout, group) =>
    cutout.fit(group, freeOf).sources.map((source, index) => ({ ...group[index], ...source })),
  );
}

/** Looks in the residual for what the known sources hid, and fits it. Gives nothing once there is none. */
function searchOnce(
  layers: Layers,
  known: readonly FittedSource[],
  psf: PsfVerdict,
  isWhole: boolean,
): FittedSource[] | undefined {
  const { sigma } = layers.profile;
  layers.update(known);
  const nearKnown = neighbourSearch(known, MIN_SEPARATION * sigma);
  const fresh = detectPoints(layers, psf.error).filter((point) => nearKnown(point).length === 0);
  if (fresh.length === 0 && !isWhole) return undefined;
  if (fresh.length > 0) layers.update([...known, ...fresh]);
  const nearFresh = neighbourSearch(fresh, GROUP.reach * sigma);
  const isSettled = (source: Source): boolean => !isWhole && nearFresh(source).length === 0;
  const fitted = fitShapes(
    layers,
    [...known.filter((source) => !isSettled(source)), ...fresh],
    psf,
  );
  return distinct([...known.filter(isSettled), ...fitted], sigma);
}

export function findPoints(layers: Layers, context: Context): PointField {
  const { sigma } = layers.profile;
  let sources: FittedSource[] = [];
  let psf = NO_VERDICT;
  for (let round = 0; round < ROUNDS.most; round++) {
    context.progress(round / ROUNDS.most, 'Finding points');
    const found = searchOnce(layers, sources, psf, round < ROUNDS.whole);
    if (!found) break;
    const clutter = layers.clutterFlux();
    [sources, psf] = [found, judgePsf(found, sigma, clutter)];
    if (!sources.some((source) => isCompact(source, sigma, psf)))
      return { points: [], foreign: [], psf };
    // Among the details of a photograph, further rounds would only add the next details.
    if (!psf.isField && (round + 1 === ROUNDS.whole || areHighlights(sources, clutter))) break;
  }
  const isPoint = (source: FittedSource): boolean => isCompact(source, sigma, psf);
  const fitted = fitAsPoints(layers, sources.filter(isPoint), psf);
  return {
    points: fitted.filter(({ flux, errors }) => flux > MIN_CERTAINTY * errors.flux),
    foreign: sources.filter((source) => !isPoint(source) && isForeign(source, sigma, psf)),
    psf,
  };
}
