// Fills of a partial frame that allow for its noise. The readout is orthogonal, so the step towards the
// data has a closed form: each measured coefficient moves the same share of the way.

import { copyPlane, type Plane } from '../../data/plane';
import { withArena } from '../../kernels/arena';
import { copy, mix } from '../../kernels/pointwise';
import { PATCH_TURNS, PatchPrior } from '../../solvers/patch-prior';
import type { Codec } from '../../walsh/codec';
import { lowerVariation, projectionOnto, VARIATION_STEP, type Watcher } from './fill';

/** Coefficients of a picture whose contrast is 1. */
export interface NoisyList {
  readonly codec: Codec;
  readonly values: Float32Array;
  /** The deviation in one cell. */
  readonly noise: number;
}

// The constants were set on simulated frames of photographs, text and plain shapes, with a tenth to
// a half of the coefficients and noise up to the scene's contrast.
const ITERATIONS = 40;
/**
 * In contrasts. It falls from the first, so that strong edges settle before texture is let in, to a
 * floor and a share of the noise in a cell. A higher end leaves less grain, and less detail.
 */
const THRESHOLD = { first: 1, floor: 0.05, perNoise: 0.45, fallingShare: 0.8 };
/** Total variation, as a share of the threshold. It wears down the blocks of the missing patterns. */
const FLATTENING = 0.15;
/** Extrapolation, which speeds the filling in of those patterns. */
const MOMENTUM = 0.7;
/** The fitted frame's share in the result, which keeps some texture that the denoiser takes. */
const FITTED_SHARE = 0.2;
/** Total variation alone: its weight in deviations of the noise, and its steps. More weight is flatter. */
const VARIATION = { weight: 0.45, maxIterations: 120 };

/**
 * Plug-and-play half-quadratic splitting (Zhang, Zuo, Gu and Zhang, 2017), with restore's sliding DCT.
 * @param pull Towards the denoised picture, in (noise / threshold)².
 */
export function fillWithPatches(
  { codec, values, noise }: NoisyList,
  pull: number,
  context?: Watcher,
): Plane {
  const last = Math.hypot(THRESHOLD.floor, THRESHOLD.perNoise * noise);
  return withArena((arena) => {
    const project = projectionOnto(codec, values, arena);
    const frame = project(arena.plane(codec.readout));
    const [guide, result] = arena.planes(frame, 2);
    const ahead = arena.copy(frame);
    const prior = new PatchPrior(frame, arena);
    for (let iteration = 0; iteration < ITERATIONS; iteration++) {
      context?.progress(iteration / ITERATIONS, 'Filling');
      const remaining = Math.max(0, 1 - iteration / (THRESHOLD.fallingShare * ITERATIONS));
      const threshold = last * Math.max(1, THRESHOLD.first / last) ** remaining;
      mix(ahead.data, [1 + MOMENTUM, frame.data], [-MOMENTUM, ahead.data]);
      prior.denoise(ahead, { threshold, flattening: FLATTENING }, guide);
      copy(frame.data, ahead.data);
      copy(guide.data, frame.data);
      project(frame, 1 / (1 + pull * (noise / threshold) ** 2));
      if (iteration < ITERATIONS - PATCH_TURNS) continue;
      mix(guide.data, [1 - FITTED_SHARE, guide.data], [FITTED_SHARE, frame.data]);
      mix(result.data, [1, result.data], [1 / PATCH_TURNS, guide.data]);
    }
    return copyPlane(result);
  });
}

/** Turns each row end for end, in place. */
function mirror(frame: Plane): Plane {
  const { width, height, data } = frame;
  for (let y = 0; y < height; y++) data.subarray(y * width, (y + 1) * width).reverse();
  return frame;
}

/**
 * Least squares with a penalty on total variation. Forward differences favour edges along one diagonal,
 * so the mirror image is solved too, and the two are averaged.
 */
export function fillWithVariation({ codec, values, noise }: NoisyList, context?: Watcher): Plane {
  const share = VARIATION_STEP / (VARIATION_STEP + VARIATION.weight * noise);
  const limits = { contrast: 1, maxIterations: VARIATION.maxIterations };
  return withArena((arena) => {
    const project = projectionOnto(codec, values, arena);
    const direct = project(arena.plane(codec.readout));
    lowerVariation(direct, (frame) => project(frame, share), limits, context);
    const mirrored = mirror(arena.copy(direct));
    lowerVariation(mirrored, (frame) => mirror(project(mirror(frame), share)), limits, context);
    mix(direct.data, [0.5, direct.data], [0.5, mirror(mirrored).data]);
    return copyPlane(direct);
  });
}
