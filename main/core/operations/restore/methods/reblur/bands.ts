import type { HalfSpectrum } from '../../../../signal/fourier';
import { clamp } from '../../../../numeric/statistics';

// Reblurring treats alike all frequencies with the same gain p = |H|². Grouped by gain, the residual
// and the error of any step cost a thousand terms, whatever the size of the image.

const BANDS_PER_UNIT_LOGIT = 24;
const MAX_LOGIT = 30;
const BAND_COUNT = 2 * MAX_LOGIT * BANDS_PER_UNIT_LOGIT + 1;

/** Sums over the frequencies of one gain. A = H*·I − p·T is the noise that a step passes on. */
export interface Band {
  gain: number;
  count: number;
  /** Σ |I|² */
  data: number;
  /** Σ |T|², for the truth T. */
  truth: number;
  /** Σ |A|² */
  noise: number;
  /** Σ Re(A T*) */
  cross: number;
}

/** Gains near 0 and near 1 both need fine bands, and gains above 1 have their own. */
function bandOf(gain: number): number {
  const logit = clamp(Math.log(gain / Math.abs(1 - gain)), -MAX_LOGIT, MAX_LOGIT);
  return Math.round((logit + MAX_LOGIT) * BANDS_PER_UNIT_LOGIT) + (gain > 1 ? BAND_COUNT : 0);
}

export function groupByGain(
  transfer: HalfSpectrum,
  data?: HalfSpectrum,
  truth?: HalfSpectrum,
): Band[] {
  const bands = new Array<Band | undefined>(2 * BAND_COUNT).fill(undefined);
  const { real, imaginary, columns, width } = transfer;
  for (let i = 0; i < real.length; i++) {
    const column = i % columns;
    const copies = column === 0 || 2 * column === width ? 1 : 2;
    const gain = real[i] ** 2 + imaginary[i] ** 2;
    const band = (bands[bandOf(gain)] ??= {
      gain: 0,
      count: 0,
      data: 0,
      truth: 0,
      noise: 0,
      cross: 0,
    });
    band.count += copies;
    band.gain += (copies * (gain - band.gain)) / band.count;
    if (!data) continue;
    band.data += copies * (data.real[i] ** 2 + data.imaginary[i] ** 2);
    if (!truth) continue;
    const passedReal =
      real[i] * data.real[i] + imaginary[i] * data.imaginary[i] - gain * truth.real[i];
    const passedImaginary =
      real[i] * data.imaginary[i] - imaginary[i] * data.real[i] - gain * truth.imaginary[i];
    band.truth += copies * (truth.real[i] ** 2 + truth.imaginary[i] ** 2);
    band.noise += copies * (passedReal ** 2 + passedImaginary ** 2);
    band.cross += copies * (passedReal * truth.real[i] + passedImaginary * truth.imaginary[i]);
  }
  return bands.filter((band) => band !== undefined);
}

/** The share of a frequency of the data that is left in the residual after k steps. */
export function leftOver(gain: number, alpha: number, steps: number): number {
  return (1 - gain) * (1 - alpha * gain) ** steps;
}

/** (1 − leftOver) / gain, in a form that keeps its finite limit 1 + αk where the gain is 0. */
export function amplification(gain: number, alpha: number, steps: number): number {
  const rate = alpha * gain;
  if (rate === 0) return 1 + alpha * steps;
  const reached = rate < 1 ? -Math.expm1(steps * Math.log1p(-rate)) : 1 - (1 - rate) ** steps;
  return 1 + ((1 - gain) * reached) / gain;
}

export function sumOver(bands: readonly Band[], term: (band: Band) => number): number {
  return bands.reduce((total, band) => total + term(band), 0);
}

/** Generalised cross-validation: the residual over the degrees of freedom that are left in it. */
export function crossValidation(
  bands: readonly Band[],
  alpha: number,
  steps: number,
  residual: number,
): number {
  return residual / sumOver(bands, ({ count, gain }) => count * leftOver(gain, alpha, steps));
}
