import type { Plane } from '../../../../data/plane';
import type { MeasuredPoint } from '../../../../deconvolution/problem';
import { SPREADS } from '../../../../estimation/points/cutout';
import type { Point } from '../../../../estimation/points/find-points';
import { deposit, sourceTaps } from '../../../../estimation/points/source';
import type { PsfVerdict } from '../../../../estimation/points/verdict';
import { FWHM_PER_SIGMA } from '../../../../numeric/bell';

/** The least variance at which points look alike wherever they lie between samples. */
const GRID_VARIANCE = 0.25;
/** In standard errors. Where brighter sources have proved to be points, faint ones likely are too. */
const CAUTION = { amongPoints: 1, alone: 2.5 };
/** A width of fewer standard errors is not reported. */
const MIN_WIDTH_SIGNIFICANCE = 3;

/**
 * Draws each point no sharper than the data proves it to be: as wide as it was measured, plus the
 * doubt about that.
 * @param sigma The PSF's deviation.
 */
export function drawPoints(
  scene: Plane,
  points: readonly Point[],
  sigma: number,
  { isField }: PsfVerdict,
): void {
  const caution = isField ? CAUTION.amongPoints : CAUTION.alone;
  const least = Math.min(GRID_VARIANCE, sigma ** 2 / 4);
  for (const { x, y, flux, free } of points) {
    const widest = Math.min(
      Math.max(free.spread, 0) + caution * free.error,
      SPREADS.max * sigma ** 2,
    );
    const variance = Math.max(widest, least);
    const [across, down] = [x, y].map((position) => {
      const fraction = position - Math.floor(position);
      return sourceTaps(position, Math.max(variance - fraction * (1 - fraction), 0), 2);
    });
    deposit(scene, flux, across, down);
  }
}

/** Where the PSF does not quite fit a point, its misfit adds to the errors that noise gives. */
export function measuredPoint(point: Point, sigma: number): MeasuredPoint {
  const { x, y, flux, spread, free, errors, misfit } = point;
  const isWide = spread > MIN_WIDTH_SIGNIFICANCE * Math.hypot(free.error, misfit * sigma ** 2);
  return {
    x,
    y,
    flux,
    xError: Math.hypot(errors.x, (misfit * sigma) / 2),
    yError: Math.hypot(errors.y, (misfit * sigma) / 2),
    fluxError: Math.hypot(errors.flux, (misfit * flux) / 2),
    width: isWide ? FWHM_PER_SIGMA * Math.sqrt(spread) : 0,
  };
}
