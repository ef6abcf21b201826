import { noiseLineOf, type NoiseLine } from '../../noise/noise-curve';
import type { Deconvolution } from '../problem';
import { rangeOf } from '../../data/remembered';

/** A fitted line may run to zero in the dark. No level is trusted to have less than this share. */
const MIN_SHARE = 0.25;
/** Single precision cannot tell smaller noise from its own rounding. A share of the largest value. */
const ROUNDING = 2e-6;

/** variance = max(gain · level + intercept, least), which is never zero. */
export interface VarianceLine extends NoiseLine {
  readonly least: number;
}

export function varianceLineOf(problem: Deconvolution): VarianceLine {
  const { min, max } = rangeOf(problem.observed);
  const rounding = ROUNDING * (Math.max(max, -min) || 1);
  const least = Math.max(MIN_SHARE * problem.noise ** 2, rounding ** 2);
  return { ...noiseLineOf(problem), least };
}

/** The noise's variance at a level of the signal. */
export function varianceAt({ gain, intercept, least }: VarianceLine, level: number): number {
  return Math.max(gain * level + intercept, least);
}
