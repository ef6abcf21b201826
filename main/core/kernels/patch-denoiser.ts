import type { Plane, Size } from '../data/plane';
import type { Arena } from './arena';
import { engine } from './engine';
import { fill, vectorsOf } from './pointwise';

const SIDE = 8;
/** Patches start at every second row and column, and each call takes other ones. */
const STRIDE = 2;
/** A plane shifted by a multiple of this meets the same patches. */
export const PATCH_PERIOD = STRIDE * STRIDE;

/**
 * Removes noise by shrinking the DCT coefficients of overlapping 8 × 8 patches and averaging the patches
 * (Yu and Sapiro, 2011). As a prior it keeps the texture and the slopes that total variation flattens.
 */
export class PatchDenoiser {
  private readonly cosines: Float32Array;
  private readonly totals: Plane;
  private calls = 0;

  constructor(size: Size, arena: Arena) {
    this.cosines = arena.floats(SIDE);
    this.cosines.forEach((_, k) => (this.cosines[k] = Math.cos((k * Math.PI) / 16) / 2));
    this.totals = arena.plane(size);
  }

  /**
   * Both planes lie in an arena, and hold values of about 1 at most.
   * @param threshold About twice the deviation of the noise to remove.
   */
  denoise(noisy: Plane, threshold: number, clean: Plane): void {
    const { width, height } = noisy;
    const work = {
      items: Math.ceil(height / SIDE) + 1,
      samples: SIDE * width * height,
      scratchBytes: 100 * (width + 32),
    };
    const phase = this.calls++;
    fill(clean.data, 0);
    for (let rise = phase % STRIDE; rise < SIDE; rise += STRIDE) {
      const first = 1 + ((Math.floor(rise / STRIDE) + Math.floor(phase / STRIDE)) % STRIDE);
      engine().run('shrinkBands', work, {
        width,
        height,
        plane: noisy.data,
        rise,
        first,
        stride: STRIDE,
        cosines: this.cosines,
        threshold,
        sums: clean.data,
        totals: this.totals.data,
      });
    }
    engine().run('averagePatches', vectorsOf(clean.data), {
      sums: clean.data,
      totals: this.totals.data,
    });
  }
}
