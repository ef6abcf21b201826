// A bead or a star that was cut from a picture stands on the camera's offset, and in its noise.
import { mapPlane, type Plane } from '../../data/plane';
import { formatNumber } from '../../display/numbers';
import { clippedMean } from '../../numeric/robust';
import { finiteRange, sum } from '../../numeric/statistics';
import { patchAbove, pointAt } from '../../signal/patch';
import type { PsfSubject } from '../kernel';
import { annulusOf, denoised, forEachSample, type Spot } from '../spot';

/** A smaller kernel has no rim to tell a background by. */
export const MIN_SIDE_WITH_RIM = 9;
/** Two bands of the rim, as shares of the distance to the furthest corner. */
const BANDS = { inner: 0.55, outer: 0.7 };
/** Wings fall by a third or more from one band to the next, and a background does not. */
const MAX_FALL = 0.2;
/** A background or noise that makes up less of the light than this does no harm. */
const MIN_SHARE = 0.01;
/** The peak must stand this many deviations above the rim, or the rim is the shape itself. */
const MIN_PEAK = 10;
/** A flat-topped kernel has much of its area near its peak, and a bead does not. */
const MAX_CORE_SHARE = 0.25;

export const BACKGROUND_REMEDY = 'set psfBackground=off to keep it';

/** The spot about the brightest part, with the level and noise of its rim. */
function survey(plane: Plane): Spot & { level: number; isLevel: boolean; reach: number } {
  const { min, max } = finiteRange(plane.data);
  const core = patchAbove(plane, pointAt(plane, plane.data.indexOf(max)), (min + max) / 2);
  const spot = { plane, centre: core.centroid };
  let reach = 0;
  forEachSample(spot, (_, dx, dy) => (reach = Math.max(reach, Math.hypot(dx, dy))));
  const outerBand = annulusOf(spot, BANDS.outer * reach);
  // Whole counts with little noise are mostly equal, and their noise is that of rounding.
  const rounding = outerBand.every(Number.isInteger) && new Set(outerBand).size > 1 ? 0.5 : 0;
  const { level, deviation: noise } = clippedMean(outerBand, rounding);
  const inner = clippedMean(annulusOf(spot, BANDS.inner * reach, BANDS.outer * reach), rounding);
  const allowed = MAX_FALL * Math.abs(level) + (4 * noise) / Math.sqrt(outerBand.length / 2);
  const isLevel =
    Math.abs(inner.level - level) <= allowed &&
    max - level > MIN_PEAK * noise &&
    core.members.size < MAX_CORE_SHARE * plane.data.length;
  return { ...spot, noise, level, isLevel, reach };
}

/** Subtracts a level background, and takes the noise out of the wings that then remain. */
export function withoutBackground(plane: Plane, { repairs, warn }: PsfSubject): Plane {
  const setting = repairs?.background ?? 'auto';
  const isSmall = Math.min(plane.width, plane.height) < MIN_SIDE_WITH_RIM;
  if (setting === 'off' || (setting === 'auto' && isSmall)) return plane;
  const less = (level: number): Plane => mapPlane(plane, (value) => value - level);
  if (setting !== 'auto') return less(setting);
  const { centre, level, noise, isLevel, reach } = survey(plane);
  const lowered = less(level);
  const harmless = (MIN_SHARE * sum(lowered.data)) / plane.data.length;
  if (!isLevel || !(harmless > 0) || Math.max(Math.abs(level), noise) < harmless) return plane;
  const found =
    Math.abs(level) > noise / 2
      ? `stands on a background of about ${formatNumber(level, 3)}, which was subtracted`
      : `lies in noise of about ${formatNumber(noise, 2)}, which was taken out of its wings`;
  warn(`The PSF ${found}; ${BACKGROUND_REMEDY}.`);
  return denoised({ plane: lowered, centre, noise }, reach + 1);
}
