import type { Plane, Region } from '../../data/plane';
import { equivalentSigma } from '../../psf/kernel';
import { boxAbove } from '../../psf/taps';
import { sourceTaps, type Source } from './source';

/** A fit takes the samples where the PSF is above this share of its peak, and a rim of background. */
const CORE_LEVEL = 0.02;
const RIM_IN_SIGMAS = 1.2;
/** Images have this many more samples on each side, for their differences. */
export const BORDER = 2;

/** target[to…] += factor · source[from…]. A loop this small is compiled sooner than its callers are. */
export function addRun(
  target: Float64Array,
  to: number,
  factor: number,
  source: Float64Array,
  from: number,
  count: number,
): void {
  for (let i = 0; i < count; i++) target[to + i] += factor * source[from + i];
}

/** How a source looks through the PSF. */
export class Profile {
  /** The PSF's width, as a Gaussian's deviation. It is the unit of every distance between sources. */
  readonly sigma: number;
  /** About the origin of the PSF. */
  private readonly core: Region;
  private readonly weights: Float64Array;

  constructor(readonly psf: Plane) {
    this.sigma = equivalentSigma(psf);
    this.weights = new Float64Array(psf.data);
    const box = boxAbove(psf, CORE_LEVEL);
    const rim = 1 + Math.round(RIM_IN_SIGMAS * this.sigma);
    this.core = {
      left: box.left - (psf.width >> 1) - rim,
      top: box.top - (psf.height >> 1) - rim,
      width: box.width + 2 * rim,
      height: box.height + 2 * rim,
    };
  }

  /** Sources further apart than this do not overlap. */
  get reach(): number {
    return Math.max(this.core.width, this.core.height);
  }

  /** The samples that a fit of this source takes. They may run past the frame. */
  boxOf({ x, y }: Source): Region {
    return {
      ...this.core,
      left: Math.round(x) + this.core.left,
      top: Math.round(y) + this.core.top,
    };
  }

  /** Draws a source of unit flux on a region and its `BORDER`, row by row, in place of `image`. */
  draw({ x, y, spread }: Source, region: Region, image: Float64Array): void {
    const { psf } = this;
    const [width, height] = [region.width + 2 * BORDER, region.height + 2 * BORDER];
    const across = sourceTaps(x - region.left + BORDER - (psf.width >> 1), spread, 6);
    const down = sourceTaps(y - region.top + BORDER - (psf.height >> 1), spread, 6);
    const line = new Float64Array(width);
    image.fill(0);
    const firstRow = Math.max(0, 1 - down.first - down.taps.length);
    for (let row = firstRow; row < Math.min(psf.height, height - down.first); row++) {
      line.fill(0);
      for (let k = 0; k < across.taps.length; k++) {
        const shift = across.first + k;
        const start = Math.max(0, shift);
        const end = Math.min(width, psf.width + shift);
        addRun(
          line,
          start,
          across.taps[k],
          this.weights,
          row * psf.width + start - shift,
          end - start,
        );
      }
      for (let k = 0; k < down.taps.length; k++) {
        const target = row + down.first + k;
        if (target >= 0 && target < height)
          addRun(image, target * width, down.taps[k], line, 0, width);
      }
    }
  }
}
