import type { Plane } from '../../data/plane';
import { placeOf, voxelCount, type Extent } from '../../data/volume';
import type { Context } from '../../framework/context';
import { distance, norm } from '../../numeric/statistics';
import { COUNT_REACHED, LIMIT_REACHED, SETTLED } from '../iterations';
import type { Restoration, Step } from '../problem';
import type { VolumeProblem } from './problem';

/** The change of the scene is measured over this many steps, on about this many voxels. */
const SETTLING_STEPS = 10;
const WATCHED_VOXELS = 50_000;

/**
 * From this step on, a residual that falls by less than this share in those steps has stalled. Made
 * stacks under a wrong aperture or depth are best after 15 to 30 steps. A larger share would stop
 * nearer to that, and too soon under a PSF that is nearly right.
 */
const STALL = { minSteps: 20, share: 0.05 };
export const STALLED = 'what was left could not be fitted with this PSF';

/** A solver at work on one tile. */
export interface Descent extends VolumeProblem {
  readonly grid: Extent;
  /** Takes the step of this number, from 1. Gives the norm of the residual, in the data's units. */
  step(iteration: number): number;
  /** On the grid. Each step changes it in place. */
  readonly scene: Plane;
}

export interface Patience {
  /** The scene has settled once it moves by less than this share of itself in a step. */
  readonly tolerance: number;
  readonly maxSteps: number;
}

/** Voxels of the stack, as indices on the grid. The stride is irrational, so it meets no pattern. */
function watchedVoxels({ observed: stack, grid }: Descent): Int32Array {
  const stride = Math.max((Math.SQRT2 * voxelCount(stack)) / WATCHED_VOXELS, 1);
  return new Int32Array(Math.floor(voxelCount(stack) / stride)).map((_, index) => {
    const { x, y, z } = placeOf(stack, Math.floor(index * stride));
    return (z * grid.height + y) * grid.width + x;
  });
}

/** Further steps would only turn the PSF's error into rings and satellites. */
function hasStalled(steps: readonly Step[], { model, stallStep }: Descent): boolean {
  if (stallStep !== undefined) return steps.length >= stallStep;
  if (steps.length < STALL.minSteps) return false;
  const [{ residual }, earlier] = [
    steps[steps.length - 1],
    steps[steps.length - 1 - SETTLING_STEPS],
  ];
  return residual > model.maxResidual && residual > (1 - STALL.share) * earlier.residual;
}

/** Takes the given number of steps, or steps until the scene has settled. */
export function descend(
  descent: Descent,
  until: number | Patience,
  context: Context,
): Required<Pick<Restoration, 'iterations' | 'stopReason' | 'steps'>> {
  const isCounted = typeof until === 'number';
  const maxSteps = isCounted ? until : until.maxSteps;
  const watched = watchedVoxels(descent);
  const steps: Step[] = [];
  let before: Float32Array | undefined;
  for (let iteration = 1; iteration <= maxSteps; iteration++) {
    context.progress(iteration / maxSteps, 'Restoring');
    const residual = descent.step(iteration) / Math.sqrt(voxelCount(descent.observed));
    steps.push({ iteration, residual });
    if (isCounted || iteration % SETTLING_STEPS > 0) continue;
    if (hasStalled(steps, descent)) return { iterations: iteration, stopReason: STALLED, steps };
    const now = Float32Array.from(watched, (index) => descent.scene.data[index]);
    if (before && distance(now, before) <= SETTLING_STEPS * until.tolerance * norm(now)) {
      return { iterations: iteration, stopReason: SETTLED, steps };
    }
    before = now;
  }
  return { iterations: maxSteps, stopReason: isCounted ? COUNT_REACHED : LIMIT_REACHED, steps };
}
