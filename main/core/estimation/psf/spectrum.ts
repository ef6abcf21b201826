import type { Plane } from '../../data/plane';
import { FWHM_PER_SIGMA } from '../../numeric/bell';
import { estimateNoise } from '../../noise/estimate-noise';
import { finiteRange, median } from '../../numeric/statistics';
import { estimateBaseline } from '../../spectra/baseline';
import { findPeaks } from '../../spectra/peaks';
import { refusePsf, type Psf, type PsfSubject } from '../../psf/kernel';
import { gaussianKernel } from '../../psf/shapes';
import { confidenceOf, unappliedPsf } from './certainty';

/** Fainter lines than this many deviations of the noise give no reliable width. */
const CLEAR_LINE = 20;
/** Lines within this ratio of the narrowest are taken to be single and unresolved. */
const SAME_WIDTH = 1.2;

const CONFIDENCE = { high: 0.8, fair: 0.5 };

interface Estimate {
  readonly sigma: number;
  /** How many clear lines have that width. */
  readonly lines: number;
}

/** Nothing in a spectrum is narrower than the instrument, so its narrowest lines bound the blur. */
function estimateLineWidth(row: Plane): Estimate | undefined {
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
  if (widths.length === 0) return undefined;
  const usable = resolved.length > 0 ? resolved : widths;
  const least = finiteRange(usable).min;
  const narrowest = usable.filter((width) => width <= SAME_WIDTH * least);
  return {
    sigma: median(narrowest) / FWHM_PER_SIGMA,
    lines: clear.length > 0 ? narrowest.length : 0,
  };
}

export function spectrumPsf(subject: PsfSubject, wanted: 'auto' | 'gaussian'): Psf {
  const estimate = estimateLineWidth(subject.plane());
  if (!estimate && wanted === 'gaussian') {
    refusePsf('The spectrum has no line to estimate the PSF from; give a width, as in gaussian:2.');
  }
  if (!estimate?.lines) {
    const kept = 'so it was left as it is; give a width, as in gaussian:2';
    return unappliedPsf(`The spectrum has no clear line to find the blur from, ${kept}.`, subject);
  }
  const sigma = +estimate.sigma.toFixed(2);
  const confidence = Math.min(confidenceOf(estimate.lines, 1.4), 0.95);
  const certainty =
    Object.entries(CONFIDENCE).find(([, least]) => confidence >= least)?.[0] ?? 'low';
  const text = `gaussian:${sigma}`;
  if (certainty === 'low')
    subject.warn(`The PSF ${text} is a guess, as it rests on one line alone.`);
  const reason = 'Nothing is narrower than the instrument, so the narrowest lines give the blur.';
  const facts = { model: 'gaussian', sigma, text, confidence, certainty, applied: true, reason };
  return { kernel: gaussianKernel(sigma, true), facts };
}
