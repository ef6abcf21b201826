import type { Plane } from '../../data/plane';

/** A star, a bead or any other compact source. Pixel centres lie at whole numbers. */
export interface Source {
  x: number;
  y: number;
  flux: number;
  /** The variance of its own Gaussian shape, in samples². Below 0 it is sharper than the PSF. */
  spread: number;
}

/** A source after a fit to the data. */
export interface FittedSource extends Source {
  /** Standard errors from the noise alone. That of a value which was held is 0. */
  readonly errors: Readonly<Source>;
  /** The part of the residual under it that noise does not explain, as a share of its own light. */
  readonly misfit: number;
  /** Its light over the noise, as a matched filter sees it. */
  readonly significance: number;
}

/** Lagrange's interpolation through an even count of samples, of which the first is `first`. */
function interpolatingTaps(position: number, count: number): { first: number; taps: number[] } {
  const first = Math.floor(position) - count / 2 + 1;
  const taps = new Array<number>(count).fill(1);
  for (let k = 0; k < count; k++) {
    for (let j = 0; j < count; j++) if (j !== k) taps[k] *= (position - first - j) / (k - j);
  }
  return { first, taps };
}

/** Steps of diffusion of at most this variance stay bell-shaped. */
const MAX_DIFFUSION = 1 / 3;
/** Taps smaller than this are dropped from the ends. */
const NEGLIGIBLE = 1e-6;

/**
 * One axis of a source on the grid: taps that sum to 1, with this mean and this added variance.
 * @param order 6 shifts a PSF without blurring it; 2 is never negative.
 */
export function sourceTaps(
  position: number,
  spread: number,
  order: 2 | 6,
): { first: number; taps: number[] } {
  let { first, taps } = interpolatingTaps(position, order);
  const steps = Math.ceil(Math.abs(spread) / MAX_DIFFUSION);
  const side = spread / steps / 2;
  for (let step = 0; step < steps; step++) {
    const next = new Array<number>(taps.length + 2).fill(0);
    for (let k = 0; k < taps.length; k++) {
      next[k] += side * taps[k];
      next[k + 1] += (1 - 2 * side) * taps[k];
      next[k + 2] += side * taps[k];
    }
    const isGrowing = Math.abs(next[0]) + Math.abs(next[next.length - 1]) > NEGLIGIBLE;
    taps = isGrowing ? next : next.slice(1, -1);
    if (isGrowing) first--;
  }
  return { first, taps };
}

/** Adds flux · across ⊗ down to the part of a plane that it covers. */
export function deposit(
  { width, height, data }: Plane,
  flux: number,
  across: ReturnType<typeof sourceTaps>,
  down: ReturnType<typeof sourceTaps>,
): void {
  down.taps.forEach((rowShare, j) => {
    const y = down.first + j;
    across.taps.forEach((share, k) => {
      const x = across.first + k;
      if (x >= 0 && x < width && y >= 0 && y < height)
        data[y * width + x] += flux * rowShare * share;
    });
  });
}
