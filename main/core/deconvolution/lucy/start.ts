import type { Plane } from '../../data/plane';
import { withArena, type Arena } from '../../kernels/arena';
import { rescale } from '../../kernels/pointwise';
import { mean } from '../../numeric/statistics';
import { BlurOperator } from '../../operators/blur';
import type { Levels, LucyStepper, PoissonTerm } from '../../operators/fused-lucy/stepper';
import { trimmed } from '../../psf/kernel';
import { startLucy } from '../../solvers/richardson-lucy';
import { rangeOf } from '../../data/remembered';
import type { Deconvolution } from '../problem';

export function levelsOf({ observed }: Deconvolution): Levels {
  const { min, max } = rangeOf(observed);
  const scale = Math.max(max, -min) || 1;
  // A little more than the least value, so that rounding leaves that one observed too.
  const background = (1.001 * Math.max(0, -min)) / scale;
  return { scale, background, start: Math.max(mean(observed.data) / scale, 1e-3) };
}

/** Richardson–Lucy on a frame, and a way to read its estimate in the data's units. */
export function startOn(
  { observed, mask, psf, boundary }: Deconvolution,
  options: Omit<PoissonTerm, 'data'>,
  arena: Arena,
): { stepper: LucyStepper; estimate(): Plane } {
  const blur = new BlurOperator(trimmed(psf), observed, boundary, arena);
  const stepper = startLucy(blur, { ...options, data: observed, mask }, arena);
  const estimate = (): Plane =>
    withArena((temporary) => {
      const scene = stepper.estimate(temporary);
      rescale(scene.data, options.scale);
      return blur.frameOf(scene);
    });
  return { stepper, estimate };
}
