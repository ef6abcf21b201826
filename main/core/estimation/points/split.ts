import { separation } from '../../data/plane';
import { leastBy } from '../../numeric/extremes';
import { SHAPE, type Cutout, type GroupFit } from './cutout';
import type { FittedSource, Source } from './source';

/** Closer than this many deviations of the PSF, a pair cannot be told from one long source. */
export const MIN_SEPARATION = 1.2;
/** The fall in χ² that a pair must give: over one round source, and over one long one. */
const MIN_GAIN = { round: 25, long: 4 };
/** A pair must leave at most this share of the single source's misfit. */
const MAX_MISFIT_SHARE = 0.4;
/** In standard errors of each member's flux. Less would split single stars on noise. */
const MIN_SIGNIFICANCE = 5;

function pairAlong({ x, y, flux }: Source, angle: number, half: number): Source[] {
  const [dx, dy] = [half * Math.cos(angle), half * Math.sin(angle)];
  return [1, -1].map((side) => ({ x: x + side * dx, y: y + side * dy, flux: flux / 2, spread: 0 }));
}

/** Three points with the flux, centroid and length of a pair, which stand for a Gaussian streak. */
function streakLike([a, b]: readonly Source[]): Source[] {
  const flux = a.flux + b.flux;
  const centre = b.flux / flux;
  const step = Math.sqrt(3 * centre * (1 - centre));
  return [-1, 0, 1].map((side) => {
    const along = centre + side * step;
    const share = side === 0 ? 2 / 3 : 1 / 6;
    return {
      x: a.x + along * (b.x - a.x),
      y: a.y + along * (b.y - a.y),
      flux: share * flux,
      spread: 0,
    };
  });
}

/** Two points in place of a wide source, where they fit clearly better than any one shape does. */
export function splitInTwo(
  cutout: Cutout,
  single: GroupFit,
  sigma: number,
): FittedSource[] | undefined {
  const [source] = single.sources;
  const half = Math.max(Math.sqrt(2 * Math.max(source.spread, 0)), sigma / 2);
  const starts = [0, 1, 2, 3].map((k) => pairAlong(source, (k * Math.PI) / 4, half));
  const start = leastBy(starts, (pair) => cutout.chiSquareOf(pair));
  const { sources, chiSquare } = cutout.fit(start, () => ['x', 'y', 'flux']);
  const isClear = ({ flux, errors, misfit }: FittedSource): boolean =>
    flux > MIN_SIGNIFICANCE * errors.flux && misfit <= MAX_MISFIT_SHARE * source.misfit;
  const isApart = separation(sources[0], sources[1]) >= MIN_SEPARATION * sigma;
  if (!isApart || !sources.every(isClear) || single.chiSquare - chiSquare < MIN_GAIN.round)
    return undefined;
  if (cutout.chiSquareOf(streakLike(sources)) - chiSquare < MIN_GAIN.long) return undefined;
  // Their widths were held, so they have no errors yet.
  return cutout.fit(sources, () => SHAPE).sources;
}
