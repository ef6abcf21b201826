import { noiseLineOf } from '../../noise/noise-curve';
import type { Deconvolution } from '../problem';
import { rangeOf } from './range';

/** A fitted line may run to zero in the dark. No level is trusted to have less than this share. */
const MIN_SHARE = 0.25;
/** Single precision cannot tell smaller noise from its own rounding. A share of the largest value. */
const ROUNDING = 2e-6;

/** The noise's variance at a level of the signal, which is never zero. */
export function varianceOf(problem: Deconvolution): (level: number) => number {
  const { gain, intercept } = noiseLineOf(problem);
  const { min, max } = rangeOf(problem.observed);
  const rounding = ROUNDING * (Math.max(max, -min) || 1);
  const least = Math.max(MIN_SHARE * problem.noise ** 2, rounding ** 2);
  return (level) => Math.max(gain * level + intercept, least);
}
