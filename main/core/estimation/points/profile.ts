import type { Plane, Region } from '../../data/plane';
import { finiteRange } from '../../numeric/statistics';
import { equivalentSigma } from '../../psf/kernel';
import { boxAround } from '../../signal/neighbours';
import { sourceTaps, type Source } from './source';

/** A fit takes the samples where the PSF is above this share of its peak, and a rim of background. */
const CORE_LEVEL = 0.02;
const RIM_IN_SIGMAS = 1.2;
/** Images have this many more samples on each side, for their differences. */
export const BORDER = 2;

/** How a source looks through the PSF. */
export class Profile {
  /** The PSF's width, as a Gaussian's deviation. It is the unit of every distance between sources. */
  readonly sigma: number;
  /** About the origin of the PSF. */
  private readonly core: Region;

  constructor(readonly psf: Plane) {
    this.sigma = equivalentSigma(psf);
    const least = CORE_LEVEL * finiteRange(psf.data).max;
    const bright = [...psf.data.keys()].filter((index) => psf.data[index] >= least);
    const box = boxAround(psf, bright);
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

  /** The image of a source of unit flux on a region and its `BORDER`, row by row. */
  imageOf({ x, y, spread }: Source, region: Region): Float64Array {
    const { psf } = this;
    const [width, height] = [region.width + 2 * BORDER, region.height + 2 * BORDER];
    const across = sourceTaps(x - region.left + BORDER - (psf.width >> 1), spread, 6);
    const down = sourceTaps(y - region.top + BORDER - (psf.height >> 1), spread, 6);
    const image = new Float64Array(width * height);
    const line = new Float64Array(width);
    const firstRow = Math.max(0, 1 - down.first - down.taps.length);
    for (let row = firstRow; row < Math.min(psf.height, height - down.first); row++) {
      line.fill(0);
      for (let k = 0; k < across.taps.length; k++) {
        const shift = across.first + k;
        const tap = across.taps[k];
        const end = Math.min(width, psf.width + shift);
        const start = row * psf.width - shift;
        for (let at = Math.max(0, shift); at < end; at++) line[at] += tap * psf.data[start + at];
      }
      for (let k = 0; k < down.taps.length; k++) {
        const target = row + down.first + k;
        const tap = down.taps[k];
        if (target < 0 || target >= height) continue;
        for (let at = 0; at < width; at++) image[target * width + at] += tap * line[at];
      }
    }
    return image;
  }
}
