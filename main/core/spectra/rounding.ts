import { meanStep } from './interpolate';
import { smoothCurve } from './smoother';

const MAX_DECIMALS = 6;
/** A calibration curve is smooth over this many samples. */
const SMOOTH_SAMPLES = 16;
/** Rounding moves a value by half of its last digit, and the smooth curve has an error of its own. */
const MAX_SHIFT_IN_DIGITS = 0.75;

function lastDigitOf(x: Float64Array): number | undefined {
  for (let decimals = 0; decimals <= MAX_DECIMALS; decimals++) {
    const scale = 10 ** decimals;
    if (x.every((value) => Math.abs(value * scale - Math.round(value * scale)) < 1e-4)) {
      return 1 / scale;
    }
  }
  return undefined;
}

/**
 * An axis as it was before its file rounded it. Steps of 0.00255 nm written to three decimals
 * alternate between 0.002 and 0.003, and taking them at their word would distort every line.
 */
export function withoutRounding(x: Float64Array): Float64Array {
  const digit = lastDigitOf(x);
  if (!digit || x.length < 3) return x;
  const step = meanStep(x);
  const wander = x.map((value, index) => value - x[0] - index * step);
  if (wander.every((value) => value === 0)) return x;
  const smooth = smoothCurve(
    wander,
    wander.map(() => 1),
    SMOOTH_SAMPLES ** 4,
  );
  const isRounding = wander.every(
    (value, index) => Math.abs(value - smooth[index]) <= MAX_SHIFT_IN_DIGITS * digit,
  );
  return isRounding ? smooth.map((value, index) => x[0] + index * step + value) : x;
}
