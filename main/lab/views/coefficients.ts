import type { SpectrumDataset } from '../../core/data/dataset';
import { median } from '../../core/numeric/statistics';

const MIN_COUNT = 16;
/** Unrelated neighbours lie on opposite sides of their median half of the time; a curve's seldom do. */
const MIN_CROSSING_SHARE = 0.2;
/** How many typical deviations the first value must stand out by, so that noise alone never does. */
const MIN_PROMINENCE = 8;
/** A coefficient can equal the sum, as for a point of light, and noise can then lift it a little above. */
const SUM_TOLERANCE = 1.1;

/**
 * Walsh or Hadamard coefficients have no axis but their count. Their first is the sum of all the
 * light, which no other can exceed, and the rest jump about where a spectrum would be smooth.
 */
export function looksLikeCoefficients({ x, y, xAxis }: SpectrumDataset): boolean {
  const isCounted = !xAxis.unit && x[0] <= 1 && x.every((value, index) => value === x[0] + index);
  if (!isCounted || y.length < MIN_COUNT) return false;
  const middle = median(y);
  const offsets = y.map((value) => value - middle);
  const sizes = offsets.map(Math.abs);
  const isSum =
    sizes[0] > MIN_PROMINENCE * median(sizes) &&
    y.every((value) => Math.abs(value) <= SUM_TOLERANCE * Math.abs(y[0]));
  const signs = offsets.filter((offset) => offset !== 0).map(Math.sign);
  const crossings = signs.filter((sign, index) => sign === -signs[index - 1]).length;
  // The noisy tail of a decay crosses too, but its head falls steadily.
  const fallsSteadily = y.subarray(1, MIN_COUNT / 2).every((value, index) => value < y[index]);
  return isSum && crossings > MIN_CROSSING_SHARE * signs.length && !fallsSteadily;
}
