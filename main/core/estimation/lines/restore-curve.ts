import type { Deconvolution } from '../../deconvolution/problem';
import { FWHM_PER_SIGMA } from '../../numeric/bell';
import { clamp } from '../../numeric/statistics';
import { movingMean } from '../../spectra/running-sums';
import { AREA_PER_WIDTH, ownVariance, type Component } from './component';
import { continuumOf, sharpened } from './continuum';
import type { LineFit } from './fit-lines';
import { Instrument } from './instrument';
import type { Measured } from './measure';
import { renderComponents } from './render';

// A spectrum as two parts (Magain, Courbin and Sohy, 1998): the fitted lines drawn without the PSF,
// and a continuum that keeps only the detail that stands clear of the noise.

/** The narrowest Gaussian, as a variance in squared spacings of the data, whose samples keep its area. */
const GRID_VARIANCE = 0.36;
/** A line is not drawn with less than this share of the standard error of its variance. */
const DOUBT_SHARE = 0.5;
/** Each unit of strength above 1 adds this share of the PSF's variance to a line. */
const VARIANCE_PER_STRENGTH = 0.05;

/** A component no sharper than the grid can hold, or than its errors warrant. */
function drawnVariance(
  line: Measured,
  { instrument, psfExcess }: LineFit,
  spacing: number,
  strength: number,
): number {
  const grid =
    Math.min(GRID_VARIANCE * spacing ** 2, instrument.variance) /
    (1 + (2 * (line.lorentz ?? 0)) ** 2);
  const doubt = Math.min(strength * DOUBT_SHARE * line.breadthError, instrument.variance);
  const smoothing = Math.max(strength - 1, 0) * VARIANCE_PER_STRENGTH * instrument.variance;
  const own = Math.max(ownVariance(line, instrument) + psfExcess, line.variance);
  const wander = Math.min(line.positionError ** 2, instrument.variance);
  return Math.max(own, grid, doubt, psfExcess) + wander + smoothing;
}

/** @param isPositive Whether the result must not be negative. A dip is then drawn wide enough for that. */
export function restoreCurve(
  fit: LineFit,
  problem: Deconvolution,
  strength: number,
  isPositive: boolean,
): Float64Array {
  const { instrument, leftover } = fit;
  const ground = sharpened(continuumOf(fit, strength), problem);
  const shares = movingMean(leftover.mask, 4 * instrument.width);
  const bare = new Instrument([1]);
  const sharp = fit.components.map((line): Component => {
    const sample = clamp(Math.round(line.position), 0, ground.length - 1);
    const isDip = isPositive && line.kind === 'line' && line.area < 0 && ground[sample] > 0;
    const depthWidth = isDip
      ? -line.area / (AREA_PER_WIDTH * ground[sample]) - 2 * (line.lorentz ?? 0)
      : 0;
    const least = Math.min((Math.max(depthWidth, 0) / FWHM_PER_SIGMA) ** 2, instrument.variance);
    const variance = Math.max(drawnVariance(line, fit, 1 / shares[sample], strength), least);
    return { ...line, variance: variance - bare.coreVariance, stretch: undefined };
  });
  const lines = renderComponents(sharp, bare, { start: 0, length: ground.length }, fit.leastNoise);
  return ground.map((level, i) => Math.max(level + lines[i], isPositive ? 0 : -Infinity));
}
