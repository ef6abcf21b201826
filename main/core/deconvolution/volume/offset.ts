import { quantile } from '../../numeric/statistics';

/** Means over blocks of this side hold a quarter of the noise. */
export const BLOCK_SIDE = 4;
/** Darker blocks than this share are noise, or flaws of the camera. */
const DARKEST_SHARE = 2e-3;

/**
 * The level of a stack's darkest parts. It is the camera's offset where some part is dark. Where haze
 * reaches everywhere it is higher, which costs little; a level that is too low costs far more, since
 * the scene is then free to ring below its background.
 */
export function offsetOf(means: ArrayLike<number>): number {
  return quantile(means, DARKEST_SHARE);
}
