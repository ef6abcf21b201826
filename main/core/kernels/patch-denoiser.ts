import type { Plane, Size } from '../data/plane';
import type { Arena } from './arena';
import { engine } from './engine';
import { fill, vectorsOf } from './pointwise';

const SIDE = 8;
/** A plane shifted by a multiple of this meets the same patches. */
export const PATCH_PERIOD = 4;

/** Patches start `stride` rows and columns apart. Each turn takes other ones. */
interface Lattice {
  readonly stride: number;
  /** Where the first patch starts in the band that is raised by `rise`. */
  columnOf(rise: number, turn: number): number;
}

export const DENSE: Lattice = {
  stride: 2,
  columnOf: (rise, turn) => ((rise >> 1) + (turn >> 1)) % 2,
};
/** A quarter of the work. Its blocks show, unless dense turns follow. */
export const SPARSE: Lattice = {
  stride: 4,
  columnOf: (_, turn) => ([0, 2, 1, 3][turn % 4] + (turn >> 2)) % 4,
};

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
  denoise(noisy: Plane, threshold: number, clean: Plane, lattice = DENSE): void {
    const { width, height } = noisy;
    const { stride } = lattice;
    const work = {
      items: Math.ceil(height / SIDE) + 1,
      samples: SIDE * width * height,
      scratchBytes: 100 * (width + 32),
    };
    const turn = this.calls++;
    fill(clean.data, 0);
    for (let rise = turn % stride; rise < SIDE; rise += stride) {
      const first = 1 + lattice.columnOf(rise, turn);
      engine().run('shrinkBands', work, {
        width,
        height,
        plane: noisy.data,
        rise,
        first,
        stride,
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
