import { bellCurve, FWHM_PER_SIGMA } from '../../numeric/bell';
import { cached } from '../../numeric/cached';
import { levenbergMarquardt } from '../../numeric/levenberg-marquardt';
import { dot, finiteRange, sum, unitSum } from '../../numeric/statistics';

// A PSF is held as a Gaussian core convolved with a comb of taps. A Voigt line seen through it is
// then a wider Voigt profile convolved with the comb, at any fraction of a sample and with exact
// derivatives. The comb of a Gaussian PSF is one tap.

/** A PSF is Gaussian if none of it departs from one by this share of its peak. */
const GAUSSIAN_TOLERANCE = 1e-3;
/** The core of any other PSF: the narrowest whose samples have the same sum wherever it lies. */
const CORE_SIGMA = 0.7;
/** Dividing the core out rings for a few samples, and Van Cittert's steps do it to 1e-5. */
const COMB_MARGIN = 5;
const COMB_STEPS = 60;
const NEGLIGIBLE_TAP = 1e-4;
/** No profile is narrower than this variance, at which its samples still show where it lies. */
const MIN_VARIANCE = 0.2;
/** A line may have this share of a Gaussian PSF's variance, as it does if that is 40% too wide. */
const MIN_SHARE_OF_CORE = 0.5;
/** Combs are made for stretches this far apart, and interpolated between them. */
const STRETCH_STEP = 0.02;

export interface Comb {
  /** The offset of the first tap, in samples. */
  readonly first: number;
  readonly taps: Float64Array;
  /** The taps' derivative by the stretch. */
  readonly byStretch: Float64Array;
}

/** Without the negligible taps at both ends, so that the middle one stays in the middle. */
function trimmed(taps: Float64Array): Float64Array {
  const least = NEGLIGIBLE_TAP * finiteRange(taps).max;
  const isNotable = (tap: number, i: number): boolean =>
    Math.max(Math.abs(tap), Math.abs(taps[taps.length - 1 - i])) > least;
  const margin = taps.findIndex(isNotable);
  return taps.subarray(margin, taps.length - margin);
}

/** The taps that give these samples when they are convolved with the core. */
function withoutCore(samples: Float64Array): Float64Array {
  const core = unitSum(bellCurve(CORE_SIGMA, 4));
  const half = core.length >> 1;
  let taps = samples;
  for (let step = 0; step < COMB_STEPS; step++) {
    const last = taps;
    taps = last.map((tap, i) => {
      let blurred = 0;
      const end = Math.min(core.length, last.length + half - i);
      for (let k = Math.max(0, half - i); k < end; k++) blurred += core[k] * last[i + k - half];
      return tap + samples[i] - blurred;
    });
  }
  return unitSum(trimmed(taps));
}

/** The centre and variance of the Gaussian that the samples lie on, if they do. */
function gaussianOf(samples: Float64Array, centre: number, width: number): number[] | undefined {
  const peak = finiteRange(samples).max;
  const { parameters, residuals } = levenbergMarquardt({
    start: [centre, (width / FWHM_PER_SIGMA) ** 2, 1],
    lower: [-Infinity, 1e-3, 0],
    residuals: ([middle, variance, height]) =>
      samples.map(
        (value, i) => height * Math.exp(-((i - middle) ** 2) / (2 * variance)) - value / peak,
      ),
  });
  const isGaussian = residuals.every((residual) => Math.abs(residual) < GAUSSIAN_TOLERANCE);
  return isGaussian ? [...parameters] : undefined;
}

/** A spectrometer's PSF, in the form that fitting lines through it needs. Lengths are in samples. */
export class Instrument {
  /** The full width at half height of the Gaussian that gathers noise as the PSF does. */
  readonly width: number;
  /** How far past a line's position the bulk of its image lies. */
  readonly lag: number;
  readonly isGaussian: boolean;
  readonly coreVariance: number;
  readonly coreOffset: number;
  /** The least variance of a line's own. It is negative, for a line narrower than the PSF. */
  readonly minVariance: number;
  private readonly plain: Comb;
  private readonly ladder = new Map<number, Float64Array>();

  /** @param kernel Sums to 1, with its origin at index floor(length / 2). */
  constructor(kernel: ArrayLike<number>) {
    const samples = new Float64Array((kernel.length | 1) + 2 * COMB_MARGIN);
    samples.set(kernel, COMB_MARGIN);
    const origin = samples.length >> 1;
    const power = dot(samples, samples);
    const centre = sum(samples.map((value, i) => i * value * value)) / power;
    const width = FWHM_PER_SIGMA / (2 * Math.sqrt(Math.PI) * power);
    const gaussian = gaussianOf(samples, centre, width);
    this.isGaussian = gaussian !== undefined;
    this.lag = centre - origin;
    this.coreOffset = gaussian ? gaussian[0] - origin : 0;
    this.coreVariance = Math.max(gaussian?.[1] ?? CORE_SIGMA ** 2, MIN_VARIANCE);
    this.width = Math.max(width, FWHM_PER_SIGMA * Math.sqrt(MIN_VARIANCE));
    this.minVariance =
      Math.max(MIN_SHARE_OF_CORE * this.coreVariance, MIN_VARIANCE) - this.coreVariance;
    const taps = gaussian ? Float64Array.of(1) : withoutCore(samples);
    this.plain = { first: -(taps.length >> 1), taps, byStretch: new Float64Array(taps.length) };
  }

  /** The variance of the Gaussian of the same width. */
  get variance(): number {
    return (this.width / FWHM_PER_SIGMA) ** 2;
  }

  /** The comb of the PSF as it was given, or of the PSF stretched about its origin by a factor. */
  comb(stretch?: number): Comb {
    if (stretch === undefined) return this.plain;
    const rung = Math.floor(stretch / STRETCH_STEP);
    const [below, above] = [this.rung(rung), this.rung(rung + 1)];
    const length = Math.max(below.length, above.length);
    const [taps, byStretch] = [below, above].map((rungTaps) => {
      const padded = new Float64Array(length);
      padded.set(rungTaps, (length - rungTaps.length) / 2);
      return padded;
    });
    for (let i = 0; i < length; i++) {
      byStretch[i] = (byStretch[i] - taps[i]) / STRETCH_STEP;
      taps[i] += (stretch - rung * STRETCH_STEP) * byStretch[i];
    }
    return { first: -(taps.length >> 1), taps, byStretch };
  }

  private rung(index: number): Float64Array {
    return cached(this.ladder, index, () => {
      const stretch = index * STRETCH_STEP;
      const reach = Math.ceil(COMB_MARGIN - this.plain.first * stretch);
      const samples = new Float64Array(2 * reach + 1).map((_, i) => this.at((i - reach) / stretch));
      return withoutCore(unitSum(samples));
    });
  }

  /** The PSF between its samples, up to a factor. */
  private at(offset: number): number {
    const { first, taps } = this.plain;
    const place = offset - first;
    const end = Math.min(place + COMB_MARGIN, taps.length);
    let value = 0;
    for (let i = Math.max(0, Math.ceil(place - COMB_MARGIN)); i < end; i++) {
      value += taps[i] * Math.exp(-((i - place) ** 2) / (2 * this.coreVariance));
    }
    return value;
  }
}
