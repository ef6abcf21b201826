import { drawPlane, type Plane } from '../../../../data/plane';
import { indexOfLeast } from '../../../../numeric/extremes';
import { convolve } from '../../../../operators/blur';
import { slitKernel } from '../../../../psf/shapes';

/** The highest order L for a smear of half length a: the grid needs L + 1 < a. */
export const highestOrder = (half: number): number => Math.ceil(half - 1e-3) - 2;

/**
 * Dovnar and Predko's even kernel, with ω_n = nπ/a:
 * φ_L(x) = Σ_{n=1..L} (−1)^(n+1) ω_n sin(ω_n|x|) + ½ (−1)^L ω_{L+1} sin(ω_{L+1}|x|).
 * On a grid the weight 2 sin(ω_n/2) takes the place of ω_n, and the kernel is scaled to keep flux.
 */
export function correctingKernel(half: number, order: number, reach: number): Plane {
  const terms = Array.from({ length: order + 1 }, (_, index) => ({
    frequency: ((index + 1) * Math.PI) / half,
    share: (-1) ** index * (index === order ? 0.5 : 1),
  }));
  // Each term passes 2 cos(ω_n/2) of a level signal.
  const gain = terms.reduce(
    (total, term) => total + 2 * term.share * Math.cos(term.frequency / 2),
    0,
  );
  return drawPlane({ width: 2 * reach + 1, height: 1 }, (x) => {
    let weight = 0;
    for (const { frequency, share } of terms) {
      weight += share * 2 * Math.sin(frequency / 2) * Math.sin(frequency * Math.abs(x - reach));
    }
    return weight / gain;
  });
}

/** Variances for each sample of a line, in the data's units. */
export interface LineStatistics {
  readonly length: number;
  /** Of the object's step from one sample to the next. Its power is this over 4 sin²(ω/2). */
  readonly steps: number;
  readonly noise: number;
  /** Of the line's ends about the background. */
  readonly ends: number;
}

/** The paper's (10): the detail that order L loses, and the noise and stripes that it passes on. */
function expectedError(half: number, order: number, line: LineStatistics): number {
  const reach = Math.ceil(2 * half);
  const kernel = correctingKernel(half, order, 2 * reach);
  const response = convolve(kernel, slitKernel(2 * half), 'zero').data.slice(reach, 3 * reach + 1);
  response[reach] -= 1;
  let [edge, lost] = [0, 0];
  for (const value of response) {
    edge += value;
    lost += edge ** 2;
  }
  const meanSquare = kernel.data.reduce((total, weight) => total + weight ** 2, 0) / kernel.width;
  return line.steps * lost + line.noise * line.length * meanSquare + line.ends * (order + 0.25);
}

export function bestOrder(half: number, line: LineStatistics): number {
  const errors = Array.from({ length: highestOrder(half) + 1 }, (_, order) =>
    expectedError(half, order, line),
  );
  return indexOfLeast(errors);
}
