import { DIFFERENCE_POWER, NORMAL_MEDIAN } from '../../../noise/estimate-noise';
import { everyNth, median, quantile, sum } from '../../../numeric/statistics';
import { RunningSums } from '../../../spectra/running-sums';

/** A difference belongs to the sample this far past its first. */
export const TO_MIDDLE = 2;
/** Neighbouring differences share samples, so this many give one degree of freedom. */
export const SAMPLES_PER_FREEDOM = 2.6;
/** A square more than this many times the variance is no noise. */
const OUTLIER = 20;
/** The upper quartile of χ² with one degree of freedom. */
const UPPER_QUARTILE = 1.323;
const QUANTILE_SAMPLES = 2000;
/** The median is the less precise, so it counts only where it is lower by this factor. */
const MEDIAN_SLACK = 1.25;
/** This share of a spectrum is taken to be free of lines. */
const QUIET_SHARE = 0.1;
/** Smoothed noise grows by more than this, in variance, when boxes double. White noise does not grow. */
const SMOOTHED_GROWTH = 3;

/** Enough of the values, evenly spread, for a quantile. */
export function sampleOf(values: Float64Array): Float64Array {
  const stride = Math.ceil(values.length / QUANTILE_SAMPLES);
  return stride <= 1 ? values : everyNth(values, stride);
}

/** The mean of some squares of noise, without their outliers. */
export function robustVariance(squares: Float64Array): number {
  // Where most samples hold no photon the quartile is 0.
  let variance =
    quantile(sampleOf(squares), 0.75) / UPPER_QUARTILE || sum(squares) / squares.length;
  for (let round = 0; round < 2; round++) {
    let total = 0;
    let count = 0;
    for (let i = 0; i < squares.length; i++) {
      if (squares[i] > OUTLIER * variance) continue;
      total += squares[i];
      count++;
    }
    variance = total / count || variance;
  }
  return variance || 0;
}

/** The same where lines may fill half of the samples. */
export function cautiousVariance(squares: Float64Array): number {
  const typical = median(sampleOf(squares)) / NORMAL_MEDIAN ** 2;
  return Math.min(robustVariance(squares), MEDIAN_SLACK * typical || Infinity);
}

/** The sum of each run of `box` values, by its first. */
function boxSums(values: Float64Array, box: number): Float64Array {
  if (box === 1) return values;
  const sums = new RunningSums(values);
  const boxes = new Float64Array(Math.max(values.length - box + 1, 0));
  for (let i = 0; i < boxes.length; i++) boxes[i] = sums.between(i, i + box);
  return boxes;
}

/**
 * Squared fourth differences between neighbouring boxes of values, at every half box. Each is over
 * what white noise of the given variances, or of unit variance, would make it.
 */
export function squaredDifferences(
  values: Float64Array,
  box: number,
  variances?: Float64Array,
): Float64Array {
  const sums = boxSums(values, box);
  const noise = variances && boxSums(variances, box);
  const stride = Math.ceil(box / 2);
  const squares = new Float64Array(Math.max(0, Math.floor((values.length - 5 * box) / stride) + 1));
  for (let i = 0, at = 2 * box; i < squares.length; i++, at += stride) {
    const difference =
      sums[at - 2 * box] +
      sums[at + 2 * box] -
      4 * (sums[at - box] + sums[at + box]) +
      6 * sums[at];
    const expected = noise
      ? noise[at - 2 * box] +
        noise[at + 2 * box] +
        16 * (noise[at - box] + noise[at + box]) +
        36 * noise[at]
      : DIFFERENCE_POWER * box;
    squares[i] = expected > 0 ? (difference * difference) / expected : 0;
  }
  return squares;
}

/** About the number of samples over which software has smoothed or interpolated the noise; 1 if it has not. */
export function smoothingReach(values: Float64Array): number {
  const quietAt = (box: number): number =>
    quantile(sampleOf(squaredDifferences(values, box)), QUIET_SHARE);
  let box = 1;
  while (
    box < QUIET_SHARE ** 2 * values.length &&
    quietAt(2 * box) > SMOOTHED_GROWTH * quietAt(box)
  )
    box *= 2;
  return box === 1 ? 1 : 1.5 * box;
}
