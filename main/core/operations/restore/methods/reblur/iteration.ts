import { stepOf } from '../../../../deconvolution/step-log';
import { BlurOperator, convolve } from '../../../../operators/blur';
import { createPlane, filledPlane, mapPlane, type Plane } from '../../../../data/plane';
import { withArena } from '../../../../kernels/arena';
import { norm } from '../../../../numeric/statistics';
import type { Context } from '../../../../framework/context';
import type { Deconvolution, Restoration, Step } from '../../../../deconvolution/problem';
import { mirroredKernel } from '../../../../psf/kernel';
import { crossValidation, type Band } from './bands';

const MAX_AUTOMATIC_STEPS = 2000;
/** The score has levelled off when doubling the count would gain less than about this share. */
const MIN_GAIN = 3e-4;
/** A residual this small, as a share of the data, is the rounding of single precision. */
const ROUNDING = 3e-7;
/** The surround's step is lengthened by at most the inverse of this. */
const MIN_COVERAGE = 0.1;

/**
 * α over the share of each scene sample's light that is observed. That is α inside the frame. It
 * lets an unknown surround keep pace, and keeps a mirrored border, which counts twice, stable.
 */
function stepLengths(
  blur: BlurOperator,
  { observed, mask, boundary }: Deconvolution,
  alpha: number,
): Plane {
  const lengths = createPlane(blur.domain);
  blur.adjoint(mask ?? filledPlane(observed, 1), lengths);
  const least = boundary === 'unknown' ? MIN_COVERAGE : 1;
  return mapPlane(lengths, (coverage) => alpha / Math.max(coverage, least));
}

function subtractFromData({ observed, mask }: Deconvolution, { data }: Plane): void {
  for (let i = 0; i < data.length; i++) data[i] = observed.data[i] - data[i];
  if (mask) for (let i = 0; i < data.length; i++) data[i] *= mask.data[i];
}

function addProduct({ data }: Plane, first: Plane, second: Plane): void {
  for (let i = 0; i < data.length; i++) data[i] += first.data[i] * second.data[i];
}

/** o ← o + α · hᵀ * (i − h * o), from hᵀ * i. `bands` give the degrees of freedom of each step. */
export function reblurByIteration(
  problem: Deconvolution,
  bands: readonly Band[],
  alpha: number,
  count: number | 'auto',
  context: Context,
): Restoration {
  const { observed, psf, boundary } = problem;
  const last = count === 'auto' ? MAX_AUTOMATIC_STEPS : count;
  const rounding = ROUNDING * norm(observed.data);
  return withArena((arena) => {
    const blur = new BlurOperator(psf, observed, boundary, arena);
    const scene = convolve(blur.sceneFrom(observed), mirroredKernel(psf), boundary);
    const lengths = stepLengths(blur, problem, alpha);
    const [residual, correction] = [createPlane(observed), createPlane(scene)];
    const steps: Step[] = [];
    let previous = Infinity;
    for (let iteration = 0; ; iteration++) {
      const share = count === 'auto' ? Math.log1p(iteration) / Math.log1p(last) : iteration / last;
      context.progress(share || 0, 'Reblurring');
      blur.forward(scene, residual);
      subtractFromData(problem, residual);
      const size = norm(residual.data);
      steps.push(stepOf(problem, iteration, size, () => blur.frameOf(scene)));
      const score = crossValidation(bands, alpha, iteration, size);
      const isLevel = !(score < previous * (1 - MIN_GAIN / (iteration + 1))) || size <= rounding;
      if (iteration === last || (count === 'auto' && isLevel)) {
        const isLimited = count === 'auto' && !isLevel;
        const stopReason = isLimited ? `the limit of ${last} steps was reached` : undefined;
        return { estimate: blur.frameOf(scene), iterations: iteration, stopReason, steps };
      }
      previous = score;
      blur.adjoint(residual, correction);
      addProduct(scene, lengths, correction);
    }
  });
}
