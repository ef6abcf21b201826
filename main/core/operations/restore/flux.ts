import type { Plane } from '../../data/plane';
import { rangeOf, remembering } from '../../data/remembered';
import { jointRange, mean } from '../../numeric/statistics';
import type { Deconvolution } from '../../deconvolution/problem';

/** Noise alone stays within this many deviations of a level rim. */
const NOISE_DEVIATIONS = 5;
/** Of the data's greatest value. */
const ROUNDING = 1e-5;

/** Whether the data is level along its edges, as far in as the PSF reaches. */
function hasLevelRim({ observed, psf, noise }: Deconvolution): boolean {
  const { width, height, data } = observed;
  const [across, down] = [psf.width >> 1, psf.height >> 1];
  const rims = Array.from({ length: height }, (_, y) => {
    const row = data.subarray(y * width, (y + 1) * width);
    return y < down || y >= height - down
      ? [row]
      : [row.subarray(0, across), row.subarray(width - across)];
  }).flat();
  const { min, max } = jointRange(rims);
  return max - min <= 2 * NOISE_DEVIATIONS * noise + ROUNDING * Math.abs(rangeOf(observed).max);
}

const meanOf = remembering(({ data }) => mean(data));

/**
 * Where the rim is level, no light crosses the frame's edge, so the result must hold the data's
 * flux. A linear method with an unknown surround can miss that by several per cent: the ripples
 * that the PSF cannot see run out of the frame. This adds the missing level, in place.
 */
export function keepFlux(problem: Deconvolution, estimate: Plane): void {
  if (problem.boundary !== 'unknown' || problem.mask || !hasLevelRim(problem)) return;
  const missing = meanOf(problem.observed) - mean(estimate.data);
  const { data } = estimate;
  for (let i = 0; i < data.length; i++) data[i] += missing;
}
