import { stepOf } from '../../../../deconvolution/step-log';
import { BlurOperator } from '../../../../operators/blur';
import { copyPlane, createPlane, mapPlane, type Plane } from '../../../../data/plane';
import { fastSize } from '../../../../signal/fast-size';
import { transferFunction } from '../../../../signal/otf';
import { withArena } from '../../../../kernels/arena';
import { clamp, distance, norm } from '../../../../numeric/statistics';
import { partOf, type Context } from '../../../../framework/context';
import type { Deconvolution, Restoration, Step } from '../../../../deconvolution/problem';
import { COUNT_REACHED } from '../../../../deconvolution/iterations';
import { LeastExpectedError } from './stopping';

const MAX_AUTOMATIC_STEPS = 1000;
/** The cut-off wings of a smooth PSF break the condition by less than this, harmlessly. */
const CONVERGENCE_SLACK = 0.01;
/** A residual this many times the data's own size is past recovery. */
const DIVERGED = 1e6;
const PILOT_SHARE = 0.5;

export interface Bounds {
  readonly lower: Float32Array;
  readonly upper: Float32Array;
}

export interface Relaxation {
  readonly c: number;
  readonly iterations: number | 'auto';
}

/** The greatest |1 − cH|: the factor by which a step can multiply the error at one frequency. */
function worstGrowth(psf: Plane, c: number): number {
  const height = psf.height === 1 ? 1 : 4 * psf.height;
  const { real, imaginary } = transferFunction(psf, fastSize({ width: 4 * psf.width, height }));
  const growth = (part: number, i: number): number => (1 - c * part) ** 2 + (c * imaginary[i]) ** 2;
  return Math.sqrt(real.reduce((worst, part, i) => Math.max(worst, growth(part, i)), 0));
}

function warnOfDivergence(psf: Plane, c: number, context: Context): void {
  const growth = worstGrowth(psf, c);
  if (growth <= 1 + CONVERGENCE_SLACK) return;
  const isStepAtFault = worstGrowth(psf, 1) <= 1 + CONVERGENCE_SLACK;
  const cause = isStepAtFault ? `c = ${c}` : 'This PSF';
  const remedy = isStepAtFault ? 'keep c below 2' : 'use reblur, which converges for any PSF';
  const condition = `the convergence condition |1 − cH| < 1 (it reaches ${growth.toFixed(2)})`;
  context.warn(`${cause} breaks ${condition}, so ripples grow with each step; ${remedy}.`);
}

/** o ← o + r · (i − h * o), where r falls from c midway between the bounds to 0 at them. */
function advance(
  estimate: Float32Array,
  observed: Float32Array,
  blurred: Float32Array,
  c: number,
  bounds?: Bounds,
): void {
  if (!bounds) {
    for (let i = 0; i < estimate.length; i++) estimate[i] += c * (observed[i] - blurred[i]);
    return;
  }
  const { lower, upper } = bounds;
  for (let i = 0; i < estimate.length; i++) {
    const room = Math.min(estimate[i] - lower[i], upper[i] - estimate[i]);
    if (room <= 0) continue;
    const rate = (2 * c * room) / (upper[i] - lower[i]);
    estimate[i] = clamp(estimate[i] + rate * (observed[i] - blurred[i]), lower[i], upper[i]);
  }
}

function startOf(observed: Plane, bounds?: Bounds): Plane {
  if (!bounds) return copyPlane(observed);
  return mapPlane(observed, (value, i) => clamp(value, bounds.lower[i], bounds.upper[i]));
}

/**
 * The one loop of Van Cittert (1931), Jansson (1970) and both corridors (Martirosyan, 1984). It
 * corrects each sample by the residual at that same sample, so an unknown surround cannot be solved
 * for, and is taken as mirrored.
 */
export function relax(
  problem: Deconvolution,
  { c, iterations }: Relaxation,
  context: Context,
  bounds?: Bounds,
): Restoration {
  const { observed, psf, boundary } = problem;
  warnOfDivergence(psf, c, context);
  const isAutomatic = iterations === 'auto';
  const rule = isAutomatic && new LeastExpectedError(problem, partOf(context, 0, PILOT_SHARE));
  const stepping = partOf(context, isAutomatic ? PILOT_SHARE : 0, 1);
  const count = isAutomatic ? MAX_AUTOMATIC_STEPS : iterations;
  const limit = DIVERGED * norm(observed.data);
  return withArena((arena) => {
    const blur = new BlurOperator(
      psf,
      observed,
      boundary === 'unknown' ? 'reflect' : boundary,
      arena,
    );
    const estimate = startOf(observed, bounds);
    const blurred = createPlane(observed);
    const steps: Step[] = [];
    for (let iteration = 0; ; iteration++) {
      stepping.progress(isAutomatic ? iteration / (iteration + 20) : iteration / count, 'Relaxing');
      blur.forward(estimate, blurred);
      const residual = distance(observed.data, blurred.data);
      steps.push(stepOf(problem, iteration, residual, () => estimate));
      if (rule && rule.isPassed(iteration, estimate)) {
        const { best, bestIteration } = rule;
        const stopReason = 'the expected error was at its least';
        return {
          estimate: best,
          iterations: bestIteration,
          stopReason,
          steps: steps.slice(0, bestIteration + 1),
        };
      }
      if (residual > limit || iteration === count) {
        const reached = isAutomatic ? `the limit of ${count} steps was reached` : COUNT_REACHED;
        const stopReason = residual > limit ? 'the iteration diverged' : reached;
        return { estimate, iterations: iteration, stopReason, steps };
      }
      advance(estimate.data, observed.data, blurred.data, c, bounds);
    }
  });
}
