import { mean, median, sum } from './statistics';

/** The deviation of normal noise, in median absolute deviations. */
const DEVIATIONS_PER_MAD = 1.4826;
const CLIP_DEVIATIONS = 3;

/** The standard deviation, from the median absolute deviation, so that outliers do not count. */
export function robustDeviation(values: ArrayLike<number>, centre = median(values)): number {
  const distances = Float64Array.from(values, (value) => Math.abs(value - centre));
  return DEVIATIONS_PER_MAD * median(distances);
}

/** The standard error of the median, which is √(π/2) times that of a mean. It needs three values. */
export function medianError(values: readonly number[]): number | undefined {
  if (values.length < 3) return undefined;
  return robustDeviation(values) * Math.sqrt(Math.PI / 2 / values.length);
}

export interface Level {
  readonly level: number;
  readonly deviation: number;
}

/**
 * The mean of the values within three deviations of their median (sigma clipping). Unlike the
 * median itself, it falls between whole counts.
 * @param minDeviation The noise, where it is known. Most faint counts can be equal.
 */
export function clippedMean(values: readonly number[], minDeviation = 0): Level {
  const centre = median(values);
  const deviation = Math.max(robustDeviation(values, centre), minDeviation);
  const kept = values.filter((value) => Math.abs(value - centre) <= CLIP_DEVIATIONS * deviation);
  return { level: mean(kept), deviation };
}

/** The index of the least value that has half of all the weight at or below it. */
export function weightedMedianIndex(values: readonly number[], weights: readonly number[]): number {
  const order = [...values.keys()].sort((first, second) => values[first] - values[second]);
  let remaining = sum(weights) / 2;
  for (const index of order) {
    remaining -= weights[index];
    if (remaining <= 0) return index;
  }
  return order[order.length - 1];
}

export function weightedMedian(values: readonly number[], weights: readonly number[]): number {
  return values[weightedMedianIndex(values, weights)];
}
