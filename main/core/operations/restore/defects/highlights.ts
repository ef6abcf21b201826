import type { Plane } from '../../../data/plane';
import { clamp } from '../../../numeric/statistics';
import type { BoundedDeconvolution } from '../workpiece';

/** A shortfall within this many deviations of the noise is no contradiction. */
const TOLERANCE = 3;

function blurredAt({ width, height, data }: Plane, psf: Plane, index: number): number {
  const [x, y] = [index % width, Math.floor(index / width)];
  let total = 0;
  for (let row = 0; row < psf.height; row++) {
    const start = width * clamp(y + (psf.height >> 1) - row, 0, height - 1);
    for (let column = 0; column < psf.width; column++) {
      const from = start + clamp(x + (psf.width >> 1) - column, 0, width - 1);
      total += psf.data[row * psf.width + column] * data[from];
    }
  }
  return total;
}

/**
 * A saturated sample got at least the light that it shows, but a solver takes it as unknown and may
 * fill it with its dimmer surroundings. Where the estimate is too dim to have saturated, this raises it.
 */
export function keepHighlights(problem: BoundedDeconvolution, estimate: Plane): void {
  const { observed, psf, noise, saturated = [] } = problem;
  const dimmed = saturated.filter((index) => {
    const least = observed.data[index] - TOLERANCE * noise;
    return estimate.data[index] < observed.data[index] && blurredAt(estimate, psf, index) < least;
  });
  for (const index of dimmed) estimate.data[index] = observed.data[index];
}
