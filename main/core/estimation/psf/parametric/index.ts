import type { Plane } from '../../../data/plane';
import { FWHM_PER_SIGMA } from '../../../numeric/bell';
import { estimateNoise } from '../../../noise/estimate-noise';
import { clamp, finiteRange, median } from '../../../numeric/statistics';
import { estimateBaseline } from '../../../spectra/baseline';
import { findPeaks } from '../../../spectra/peaks';
import { refusePsf } from '../../../psf/kernel';
import { estimateMotion } from './motion';
import { periodogramOf } from './periodogram';
import { estimateDisk, estimateGaussian } from './round';

/** A smaller image has too few frequencies to fit. */
const MIN_SIDE = 32;
/** The gain in log likelihood, or the relative error of σ, at which confidence is one half. */
const EVEN_ODDS = { motion: 120, disk: 15, gaussian: 0.1 };
/** In pixels. A narrower Gaussian is all but a single sample. */
const MIN_SIGMA = 0.3;
/** Fainter lines than this many deviations of the noise give no reliable width. */
const CLEAR_LINE = 20;
/** Lines within this ratio of the narrowest are taken to be single and unresolved. */
const SAME_WIDTH = 1.2;

export interface Estimate {
  /** The model's arguments, by name and in order. */
  readonly values: Readonly<Record<string, number>>;
  /** From 0 to 1. It ranks the strength of the evidence, and is not a probability. */
  readonly confidence: number;
}

function confidenceOf(evidence: number, evenOdds: number): number {
  return evidence > 0 ? 1 / (1 + (evenOdds / evidence) ** 2) : 0;
}

/** Nothing in a spectrum is narrower than the instrument, so its narrowest lines bound the blur. */
function estimateLineWidth(row: Plane): Estimate {
  const noise = estimateNoise(row);
  const { curve, polarity } = estimateBaseline(row.data, row.width / 100, noise);
  const peaks = findPeaks(
    curve.map((level, i) => polarity * (row.data[i] - level)),
    noise,
  );
  const clear = peaks.filter(({ height }) => height > CLEAR_LINE * noise);
  const widths = (clear.length > 0 ? clear : peaks).flatMap(({ width }) => width ?? []);
  // A width of under one and a half samples is a spike, unless there is nothing else.
  const resolved = widths.filter((width) => width > 1.5);
  if (widths.length === 0) {
    refusePsf('The spectrum has no line to estimate the PSF from; give a width, as in gaussian:2.');
  }
  const usable = resolved.length > 0 ? resolved : widths;
  const least = finiteRange(usable).min;
  const narrowest = usable.filter((width) => width <= SAME_WIDTH * least);
  const agreeing = clear.length > 0 ? narrowest.length : 0.5;
  return {
    values: { sigma: median(narrowest) / FWHM_PER_SIGMA },
    confidence: clamp(confidenceOf(agreeing, 1.4), 0, 0.95),
  };
}

/** Estimates the arguments of `gaussian`, `motion` or `disk` from the blurred data alone. */
export function estimatePsf(model: string, plane: Plane, isSpectrum: boolean): Estimate {
  if (isSpectrum) return estimateLineWidth(plane);
  const { min, max } = finiteRange(plane.data);
  if (Math.min(plane.width, plane.height) < MIN_SIDE || min === max) {
    const needed = `an image with detail, of at least ${MIN_SIDE} pixels a side`;
    refusePsf(`The PSF ${model}:auto needs ${needed}; give its numbers instead.`);
  }
  const periodogram = periodogramOf(plane);
  if (model === 'motion') {
    const { evidence, ...values } = estimateMotion(periodogram);
    return { values, confidence: confidenceOf(evidence, EVEN_ODDS.motion) };
  }
  if (model === 'disk') {
    const { evidence, ...values } = estimateDisk(periodogram);
    return { values, confidence: confidenceOf(evidence, EVEN_ODDS.disk) };
  }
  const { sigma, uncertainty } = estimateGaussian(periodogram);
  return {
    values: { sigma: Math.max(sigma, MIN_SIGMA) },
    confidence: confidenceOf(1 / uncertainty, 1 / EVEN_ODDS.gaussian),
  };
}
