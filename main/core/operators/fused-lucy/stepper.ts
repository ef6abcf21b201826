// What the plain Richardson–Lucy loop in `solvers` and an operator's fused one have in common.
import type { Plane } from '../../data/plane';
import type { Arena } from '../../kernels/arena';

// These floors are shares of the data's largest value.
/** Below this, the blurred estimate is the transform's rounding error. */
export const MIN_BLURRED = 1e-6;
/** Keeps dark samples out of the subnormal range, where arithmetic is slow. */
export const MIN_ESTIMATE = 1e-15;
/** A sample that the frame sees more faintly than this is corrected more slowly. */
export const MIN_COVERAGE = 0.02;
/** Momentum may take a sample down to this share of itself, and so never below zero. */
export const MIN_KEPT = 0.25;

export interface Levels {
  /** The data's largest size. The other levels, the scene and the residuals are shares of it. */
  readonly scale: number;
  /** A known level added to both the data and the blurred estimate, so that no data is negative. */
  readonly background: number;
  /** The flat first estimate. */
  readonly start: number;
}

/** A smooth penalty on the scene, whose gradient is taken one step late (Green, 1990). */
export interface LucyPrior {
  /** Added to Aᵀ1, which shortens the step enough for the penalty's curvature. */
  readonly damping: number;
  /** The penalty's gradient, negated. It holds until the next call. */
  pull(scene: Plane): Float32Array;
}

/** The Poisson likelihood of `data`, over the samples where `mask` is 1. */
export interface PoissonTerm extends Levels {
  readonly data: Plane;
  readonly mask?: Plane;
  readonly prior?: LucyPrior;
  /** Without these a fused loop saves the memory for momentum, and for `residuals`. */
  readonly accelerate?: boolean;
  readonly keepResiduals?: boolean;
}

export interface LucyStepper {
  /** @param momentum The share of the last change to repeat; 0 gives the plain step. */
  step(momentum: number): void;
  residualNorm(): number;
  /** In an order that is the same for every stepper of one operator. */
  residuals(): Float32Array;
  /** A copy of the scene, on the operator's domain. */
  estimate(arena: Arena): Plane;
}
