// Plug-and-play half-quadratic splitting (Zhang, Zuo, Gu and Zhang, 2017), with sliding DCT
// thresholding (Yu and Sapiro, 2011) as the prior: the scene is denoised, then fitted to the data
// while held near the denoised picture.

import type { Plane, Size } from '../data/plane';
import type { Arena } from '../kernels/arena';
import { PatchDenoiser } from '../kernels/patch-denoiser';
import { copy, mix } from '../kernels/pointwise';
import { PlaneGradient } from '../operators/gradient';
import { TotalVariation } from './total-variation';

/** The denoiser takes other patches in each of this many turns, so a result is their mean. */
const PATCH_TURNS = 4;
/** A line fills all eight rows of a patch, which raises its coefficients this much. */
const LINE_GAIN = Math.sqrt(8);
/** The share of the run over which the threshold falls. The rest lets the result settle. */
const FALLING_SHARE = 0.8;

export interface Denoising {
  readonly threshold: number;
  /** The weight of total variation, as a share of the threshold. */
  readonly flattening: number;
}

export interface PlugAndPlay {
  readonly iterations: number;
  /** Nesterov-style extrapolation. More fills in what is unseen sooner, but overshoots at edges. */
  readonly momentum: number;
  /** The fitted scene's share in the result. It keeps fine texture that the denoiser takes. */
  readonly fittedShare: number;
  progress(done: number): void;
  denoisingAt(iteration: number): Denoising;
  /** The data step: fits the scene in place, holding it near `guide`, the denoised picture. */
  fitData(guide: Plane, threshold: number, iteration: number): void;
}

/**
 * Falls geometrically, so that strong edges settle before faint texture is let in.
 * @param done The share of the run that is past.
 */
export function fallingThreshold(first: number, last: number, done: number): number {
  return last * Math.max(1, first / last) ** Math.max(0, 1 - done / FALLING_SHARE);
}

/**
 * The prior's step: sliding DCT thresholding, and then one dual step of total variation, continued
 * from the last. The DCT takes strong stripes and blocks for texture, and total variation wears them
 * down.
 */
class PatchPrior {
  private readonly denoiser: PatchDenoiser;
  private readonly variation: TotalVariation;

  constructor(size: Size, arena: Arena) {
    this.denoiser = new PatchDenoiser(size, arena);
    this.variation = new TotalVariation(new PlaneGradient(size, 'neumann'), arena);
  }

  /** `noisy` is overwritten. */
  denoise(noisy: Plane, { threshold, flattening }: Denoising, clean: Plane): void {
    const weight = threshold * flattening;
    this.denoiser.denoise(noisy, threshold * (noisy.height === 1 ? LINE_GAIN : 1), clean);
    copy(clean.data, noisy.data);
    this.variation.descend(noisy, weight);
    this.variation.ascend(noisy, weight);
    this.variation.descend(clean, weight);
  }
}

/** Starts from `scene`, which it overwrites. The scene and the result lie in the arena. */
export function plugAndPlay(scene: Plane, plan: PlugAndPlay, arena: Arena): Plane {
  const { iterations, momentum, fittedShare } = plan;
  const prior = new PatchPrior(scene, arena);
  const [guide, result] = arena.planes(scene, 2);
  const ahead = arena.copy(scene);
  for (let iteration = 0; iteration < iterations; iteration++) {
    plan.progress(iteration / iterations);
    const denoising = plan.denoisingAt(iteration);
    mix(ahead.data, [1 + momentum, scene.data], [-momentum, ahead.data]);
    prior.denoise(ahead, denoising, guide);
    copy(scene.data, ahead.data);
    plan.fitData(guide, denoising.threshold, iteration);
    if (iteration < iterations - PATCH_TURNS) continue;
    mix(guide.data, [1 - fittedShare, guide.data], [fittedShare, scene.data]);
    mix(result.data, [1, result.data], [1 / PATCH_TURNS, guide.data]);
  }
  return result;
}
