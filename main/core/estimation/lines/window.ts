import { clamp, sum } from '../../numeric/statistics';
import { WeightedPolynomials } from '../../spectra/polynomials';
import type { Span } from './component';
import type { Instrument } from './instrument';
import { devianceOf, varianceAt, type LineNoise } from './noise/law';

/** A parabola always, so that a bend too slight to detect cannot bias an area. */
export const MIN_DEGREE = 2;
/** The baseline's polynomial. A freer one follows more bends, and takes more of a line's area. */
const MAX_DEGREE = 12;
const SAMPLES_PER_DEGREE = 5;
const DEGREES_PER_WIDTH = 0.7;
/** The χ² that each further degree must explain. Noise does so about once in forty windows. */
export const DEGREE_COST = 5;
/** Noise alone does not give a window more than this χ² for each sample. */
const NOISE_ALLOWANCE = 1.4;
/** Misfit is smooth, so it has few degrees of freedom. With these, a line must explain about a third of it. */
const MISFIT_FREEDOM = 60;

export interface Window extends Span {
  readonly instrument: Instrument;
  /** Its factors are for this window alone. */
  readonly noise: LineNoise;
  readonly observed: Float32Array;
  readonly mask: Float32Array;
  /** The data less the components that are held as they are. */
  readonly target: Float64Array;
  /** What the error of the lines' shapes adds to the variance of each sample. */
  readonly shapeVariances: Float64Array;
  readonly maxDegree: number;
}

/** Multiplies values by the roots of their weights, in place. */
export function weigh(values: Float64Array, roots: Float64Array, sign = 1): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] *= sign * roots[i];
  return values;
}

/** The baselines of a window, with each observed sample weighted by one over its variance. */
export function baselinesOf({ mask }: Window, variances: Float64Array): WeightedPolynomials {
  return new WeightedPolynomials(variances.map((variance, i) => mask[i] / Math.sqrt(variance)));
}

/** The part of a χ² that noise cannot account for. */
const misfitIn = ({ length }: Window, chiSquare: number): number =>
  Math.max(0, chiSquare - NOISE_ALLOWANCE * length);

/** How many times what noise would gain by it a change of the model must gain, given this χ². */
export function excessOf(window: Window, chiSquare: number): number {
  return 1 + misfitIn(window, chiSquare) / MISFIT_FREEDOM;
}

/** A χ² whose misfit counts by its logarithm, as in an F-test. Its slope is one over the excess. */
export function tempered(window: Window, chiSquare: number): number {
  return (
    chiSquare - misfitIn(window, chiSquare) + MISFIT_FREEDOM * Math.log(excessOf(window, chiSquare))
  );
}

/** The highest degree that the samples support, and that cannot pass for a line of this width. */
export function maxDegreeOf(mask: Float32Array, width: number): number {
  const stiff = clamp((DEGREES_PER_WIDTH * mask.length) / width, MIN_DEGREE, MAX_DEGREE);
  return Math.floor(Math.min(sum(mask) / SAMPLES_PER_DEGREE, stiff));
}

export function devianceOver(
  { noise, observed, mask, shapeVariances }: Window,
  residual: Float64Array,
): number {
  let deviance = 0;
  for (let i = 0; i < mask.length; i++) {
    if (mask[i] === 0) continue;
    const factor = noise.factors[i] + shapeVariances[i] / varianceAt(noise, observed[i]);
    deviance += devianceOf(noise, observed[i], observed[i] - residual[i]) / factor;
  }
  return deviance;
}

export function variancesOver(
  { noise, observed, shapeVariances }: Window,
  residual: Float64Array,
): Float64Array {
  const variances = new Float64Array(residual.length);
  for (let i = 0; i < variances.length; i++) {
    variances[i] =
      noise.factors[i] * varianceAt(noise, observed[i] - residual[i]) + shapeVariances[i];
  }
  return variances;
}
