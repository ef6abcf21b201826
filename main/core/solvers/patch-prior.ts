import type { Plane, Size } from '../data/plane';
import type { Arena } from '../kernels/arena';
import { PatchDenoiser } from '../kernels/patch-denoiser';
import { copy } from '../kernels/pointwise';
import { PlaneGradient } from '../operators/gradient';
import { TotalVariation } from './total-variation';

/** The denoiser takes other patches in each of this many turns, so a result is their mean. */
export const PATCH_TURNS = 4;
/** A line fills all eight rows of a patch, which raises its coefficients this much. */
const LINE_GAIN = Math.sqrt(8);

/**
 * The prior's step in plug-and-play splitting: sliding DCT thresholding, and then one dual step of
 * total variation, continued from the last. The DCT takes strong stripes and blocks for texture, and
 * total variation wears them down.
 */
export class PatchPrior {
  private readonly denoiser: PatchDenoiser;
  private readonly variation: TotalVariation;

  constructor(size: Size, arena: Arena) {
    this.denoiser = new PatchDenoiser(size, arena);
    this.variation = new TotalVariation(new PlaneGradient(size, 'neumann'), arena);
  }

  /** `noisy` is overwritten. `flattening` is the weight of total variation over the threshold. */
  denoise(
    noisy: Plane,
    { threshold, flattening }: { readonly threshold: number; readonly flattening: number },
    clean: Plane,
  ): void {
    const weight = threshold * flattening;
    this.denoiser.denoise(noisy, threshold * (noisy.height === 1 ? LINE_GAIN : 1), clean);
    copy(clean.data, noisy.data);
    this.variation.descend(noisy, weight);
    this.variation.ascend(noisy, weight);
    this.variation.descend(clean, weight);
  }
}
