import { finiteRange, median } from '../../../numeric/statistics';
import { MIN_PHOTONS, type NoiseLaw } from './law';

/** Photons are being counted if at least so many lone samples rise from zero, most of them by one step. */
const LONE_EVENTS = { count: 8, share: 0.6 };
const SAME_STEP = 1e-3;

/**
 * The law of a spectrum so faint that single photons show. Robust estimates of the noise take those
 * for outliers, and each of them would then pass for a line.
 */
export function countingLaw(observed: Float32Array): NoiseLaw | undefined {
  const zero = finiteRange(observed).min;
  const rises: number[] = [];
  for (let i = 1; i + 1 < observed.length; i++) {
    const isLone = observed[i] > zero && observed[i - 1] === zero && observed[i + 1] === zero;
    if (isLone) rises.push(observed[i] - zero);
  }
  if (rises.length < LONE_EVENTS.count) return undefined;
  const gain = median(rises);
  const singles = rises.filter((rise) => Math.abs(rise / gain - 1) < SAME_STEP).length;
  if (singles < LONE_EVENTS.share * rises.length) return undefined;
  // Lone events come only from the darkest stretches, so their rate is a floor under the level.
  const photons = Math.max(singles / observed.length, MIN_PHOTONS);
  return { floor: photons * gain * gain, gain, base: zero + photons * gain };
}
