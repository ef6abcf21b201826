import type { Plane } from '../../data/plane';
import { mean } from '../../numeric/statistics';
import type { Deconvolution } from '../problem';
import { rangeOf } from '../model/range';

// These floors are shares of the data's largest value.
/** Below this, the blurred estimate is the transform's rounding error. */
export const MIN_BLURRED = 1e-6;
/** Keeps dark samples out of the subnormal range, where arithmetic is slow. */
export const MIN_ESTIMATE = 1e-15;
/** A sample that the frame sees more faintly than this is corrected more slowly. */
export const MIN_COVERAGE = 0.02;
/** Momentum may take a sample down to this share of itself, and so never below zero. */
export const MIN_KEPT = 0.25;

/** Richardson–Lucy, one step at a time. */
export interface LucyStepper {
  /** @param momentum The share of the last change to repeat; 0 gives the plain step. */
  step(momentum: number): void;
  /** The norm of the current residual, in the data's units. */
  residualNorm(): number;
  /** The current residual, in a layout and units that are the same for one size and `Levels`. */
  residuals(): Float32Array;
  estimate(): Plane;
}

export interface Levels {
  /** The rest are shares of this. */
  readonly scale: number;
  /** A known level added to both the data and the blurred estimate, so that no data is negative. */
  readonly background: number;
  /** The flat first estimate. */
  readonly start: number;
}

export interface LucyOptions {
  readonly levels: Levels;
  readonly accelerate: boolean;
  readonly keepResiduals?: boolean;
}

export function levelsOf({ observed }: Deconvolution): Levels {
  const { min, max } = rangeOf(observed);
  const scale = Math.max(max, -min) || 1;
  // A little more than the least value, so that rounding leaves that one observed too.
  const background = (1.001 * Math.max(0, -min)) / scale;
  return { scale, background, start: Math.max(mean(observed.data) / scale, 1e-3) };
}

/** Worth about step² / 6 plain steps in all, like the Chebyshev semi-iteration. */
export function momentumAt(step: number, accelerate: boolean): number {
  return accelerate ? (step - 1) / (step + 1) : 0;
}
