import { finiteRange, quantile } from '../numeric/statistics';
import { smoothCurve } from './smoother';

/** The baseline bends over about this many line widths, so the blur leaves it as it is. */
const BEND_IN_WIDTHS = 6;
/** Keeps the smoother's system within double precision. */
const MAX_STIFFNESS = 1e11;
/** Leaves the ruler two line widths of data to rest on. */
const OVERHANG = 2 / 3;
const MAX_ROUNDS = 60;
const SETTLING_ROUNDS = 8;
/** Samples more than this many deviations clear of the baseline belong to lines. */
const LINE_DEVIATIONS = 2;
const MIN_WEIGHT = 1e-12;
/** Emission is the usual case, so absorption must fit this much better to be chosen. */
const ABSORPTION_ADVANTAGE = 0.7;

export interface Baseline {
  readonly curve: Float64Array;
  /** 1 where lines stand on the baseline, and −1 where they hang from it. */
  readonly polarity: 1 | -1;
}

const negated = (curve: Float64Array): Float64Array => curve.map((value) => -value);

/** The least value within `reach` of each sample, from a queue of those that can still be least. */
function slidingMinimum(values: Float64Array, reach: number): Float64Array {
  const queue = new Int32Array(values.length);
  let [head, tail, next] = [0, 0, 0];
  return values.map((_, index) => {
    for (; next <= index + reach && next < values.length; next++) {
      while (tail > head && values[queue[tail - 1]] >= values[next]) tail--;
      queue[tail++] = next;
    }
    if (queue[head] < index - reach) head++;
    return values[queue[head]];
  });
}

/** What a level ruler reaches from below. It may overhang the ends, to follow a slope up to them. */
function openingOf(values: Float64Array, reach: number): Float64Array {
  const overhang = Math.floor(OVERHANG * reach);
  const padded = new Float64Array(values.length + 2 * overhang).fill(Infinity);
  padded.set(values, overhang);
  const opened = negated(slidingMinimum(negated(slidingMinimum(padded, reach)), reach));
  return opened.slice(overhang, overhang + values.length);
}

/**
 * Starts from the morphological opening, which no line can lift however tall it is. Then smooths
 * again and again, each time with less weight on the samples above both it and the last curve.
 */
function lowerEnvelope(values: Float64Array, bend: number, noise: number): Float64Array {
  const { min, max } = finiteRange(values);
  if (min === max) return values;
  const least = Math.max(LINE_DEVIATIONS * noise, 1e-6 * (max - min));
  const opening = openingOf(values, bend);
  let curve = opening;
  let tolerance =
    4 *
    quantile(
      values.map((value, index) => value - curve[index]),
      0.6,
    );
  for (let round = 0, settled = 0; round < MAX_ROUNDS && settled < SETTLING_ROUNDS; round++) {
    tolerance = Math.max(least, tolerance / Math.SQRT2);
    if (tolerance === least) settled++;
    const weights = values.map((value, index) => {
      const excess = Math.max(0, value - Math.max(curve[index], opening[index])) / tolerance;
      return MIN_WEIGHT + 1 / (1 + excess ** 4);
    });
    curve = smoothCurve(values, weights, Math.min(MAX_STIFFNESS, bend ** 4));
  }
  return curve;
}

/** Small where most samples lie on the curve, however tall the few lines are. */
function clutterOf(values: Float64Array, curve: Float64Array): number {
  return values.reduce((total, value, i) => total + Math.sqrt(Math.abs(value - curve[i])), 0);
}

/** @param lineWidth The width of the narrowest line at half height, in samples. */
export function estimateBaseline(
  samples: ArrayLike<number>,
  lineWidth: number,
  noise: number,
): Baseline {
  const values = Float64Array.from(samples);
  const bend = Math.ceil(BEND_IN_WIDTHS * Math.max(lineWidth, 2));
  const lower = lowerEnvelope(values, bend, noise);
  const upper = negated(lowerEnvelope(negated(values), bend, noise));
  const isAbsorption = clutterOf(values, upper) < ABSORPTION_ADVANTAGE * clutterOf(values, lower);
  return isAbsorption ? { curve: upper, polarity: -1 } : { curve: lower, polarity: 1 };
}
