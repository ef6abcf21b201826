// Fills of a partial frame that allow for its noise. The readout is orthogonal, so the step towards the
// data has a closed form: each measured coefficient moves the same share of the way.

import { copyPlane, type Plane } from '../../data/plane';
import { withArena } from '../../kernels/arena';
import { copy, mix } from '../../kernels/pointwise';
import { fallingThreshold, plugAndPlay, type PlugAndPlay } from '../../solvers/plug-and-play';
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
const SPLITTING = { iterations: 40, momentum: 0.7, fittedShare: 0.2 };
/**
 * In contrasts. It falls from the first to a floor and a share of the noise in a cell. A higher end
 * leaves less grain, and less detail.
 */
const THRESHOLD = { first: 1, floor: 0.05, perNoise: 0.45 };
/** Total variation, as a share of the threshold. It wears down the blocks of the missing patterns. */
const FLATTENING = 0.15;
/** Total variation alone: its weight in deviations of the noise, and its steps. More weight is flatter. */
const VARIATION = { weight: 0.45, maxIterations: 120 };

/**
 * Plug-and-play splitting, whose data step is a partial projection.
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
    const plan: PlugAndPlay = {
      ...SPLITTING,
      progress: (done) => context?.progress(done, 'Filling'),
      denoisingAt: (iteration) => ({
        threshold: fallingThreshold(THRESHOLD.first, last, iteration / SPLITTING.iterations),
        flattening: FLATTENING,
      }),
      fitData(guide, threshold) {
        copy(guide.data, frame.data);
        project(frame, 1 / (1 + pull * (noise / threshold) ** 2));
      },
    };
    return copyPlane(plugAndPlay(frame, plan, arena));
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
