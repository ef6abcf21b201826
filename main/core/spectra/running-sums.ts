/** Sums over any stretch of a row, each in constant time. */
export class RunningSums {
  /** Entry i is the sum of the first i values. */
  readonly totals: Float64Array;

  /** @param weights Multiply the values. */
  constructor(values: ArrayLike<number>, weights?: ArrayLike<number>) {
    const totals = new Float64Array(values.length + 1);
    for (let i = 0; i < values.length; i++) {
      totals[i + 1] = totals[i] + values[i] * (weights ? weights[i] : 1);
    }
    this.totals = totals;
  }

  /** From `start` up to `end`, of which either may lie off the row. */
  between(start: number, end: number): number {
    const { totals } = this;
    const last = totals.length - 1;
    return totals[Math.max(0, Math.min(end, last))] - totals[Math.max(0, Math.min(start, last))];
  }
}

/**
 * The mean of the values within `reach` of each sample.
 * @param means Where to write them; not `values` itself.
 */
export function movingMean(
  values: ArrayLike<number>,
  reach: number,
  means: Float64Array = new Float64Array(values.length),
): Float64Array {
  const { length } = values;
  const half = Math.round(reach);
  // Two running totals and not one, so that a stretch of zeros has a mean of exactly zero.
  let [entered, left] = [0, 0];
  for (let i = 0; i < Math.min(half, length); i++) entered += values[i];
  for (let i = 0; i < length; i++) {
    if (i + half < length) entered += values[i + half];
    if (i > half) left += values[i - half - 1];
    means[i] = (entered - left) / (Math.min(i + half + 1, length) - Math.max(i - half, 0));
  }
  return means;
}
