import { finiteRange } from '../numeric/statistics';
import { smoothCurve } from './smoother';

/** The baseline bends over about this many line widths, so the blur leaves it as it is. */
const BEND_IN_WIDTHS = 6;
/** Keeps the smoother's system within double precision. */
const MOST_STIFFNESS = 1e11;
const MOST_ROUNDS = 60;
/** Samples more than this many deviations clear of the baseline belong to lines. */
const LINE_DEVIATIONS = 2;
const LEAST_WEIGHT = 1e-6;
/** Emission is the usual case, so absorption must fit this much better to be chosen. */
const ABSORPTION_ADVANTAGE = 0.7;

export interface Baseline {
  readonly curve: Float64Array;
  /** 1 where lines stand on the baseline, and −1 where they hang from it. */
  readonly polarity: 1 | -1;
}

/** Smooths again and again, each time with less weight on the samples above the last curve. */
function lowerEnvelope(values: Float64Array, stiffness: number, noise: number): Float64Array {
  const { min, max } = finiteRange(values);
  const least = Math.max(LINE_DEVIATIONS * noise, 1e-6 * (max - min));
  let curve = smoothCurve(values, new Float64Array(values.length).fill(1), stiffness);
  let tolerance = max - min;
  for (let round = 0, settled = 0; round < MOST_ROUNDS && settled < 8 && max > min; round++) {
    tolerance = Math.max(least, tolerance / 2);
    if (tolerance === least) settled++;
    const weights = values.map((value, index) => {
      const excess = Math.max(0, value - curve[index]) / tolerance;
      return LEAST_WEIGHT + 1 / (1 + excess ** 4);
    });
    curve = smoothCurve(values, weights, stiffness);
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
  const stiffness = Math.min(MOST_STIFFNESS, (BEND_IN_WIDTHS * Math.max(lineWidth, 2)) ** 4);
  const negated = (curve: Float64Array): Float64Array => curve.map((value) => -value);
  const lower = lowerEnvelope(values, stiffness, noise);
  const upper = negated(lowerEnvelope(negated(values), stiffness, noise));
  const isAbsorption = clutterOf(values, upper) < ABSORPTION_ADVANTAGE * clutterOf(values, lower);
  return isAbsorption ? { curve: upper, polarity: -1 } : { curve: lower, polarity: 1 };
}
