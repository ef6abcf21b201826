import { mean } from '../../numeric/statistics';
import type { Deconvolution } from '../problem';
import { rangeOf } from '../../data/remembered';

/** Noise alone does not take data this many deviations below zero. */
const NOISE_REACH = 6;
/** Nor does rounding take it this share of its greatest value below zero. */
const ROUNDING_REACH = 1e-5;

/** Whether the data is negative in earnest, so that the scene must be too. */
export function isNegative({ observed, noise }: Deconvolution): boolean {
  const { min, max } = rangeOf(observed);
  const isFarBelow = -min > Math.max(NOISE_REACH * noise, ROUNDING_REACH * max);
  return isFarBelow || (min < 0 && mean(observed.data) < -noise / 2);
}
