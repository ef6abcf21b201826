import type { Plane } from '../../data/plane';
import { createPlane } from '../../data/plane';
import { quantile } from '../../numeric/statistics';

/** Means over blocks of this side hold a quarter of the noise. */
export const BLOCK_SIDE = 4;
/** Darker blocks than this share are noise, or flaws of the camera. */
const DARKEST_SHARE = 2e-3;

/** The means of a slice's blocks. Those at its right and bottom edges may be smaller. */
export function blockMeans({ width, height, data }: Plane): Plane {
  const count = (side: number): number => Math.ceil(side / BLOCK_SIDE);
  const means = createPlane({ width: count(width), height: count(height) });
  for (let top = 0, at = 0; top < height; top += BLOCK_SIDE) {
    const bottom = Math.min(top + BLOCK_SIDE, height);
    for (let left = 0; left < width; left += BLOCK_SIDE) {
      const right = Math.min(left + BLOCK_SIDE, width);
      let total = 0;
      for (let y = top; y < bottom; y++)
        for (let x = left; x < right; x++) total += data[y * width + x];
      means.data[at++] = total / ((right - left) * (bottom - top));
    }
  }
  return means;
}

/**
 * The level of a stack's darkest parts. It is the camera's offset where some part is dark. Where haze
 * reaches everywhere it is higher, which costs little; a level that is too low costs far more, since
 * the scene is then free to ring below its background.
 */
export function offsetOf(means: ArrayLike<number>): number {
  return quantile(means, DARKEST_SHARE);
}
