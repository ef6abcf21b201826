import type { Samples } from '../data/raster';
import { jointRange } from '../numeric/statistics';

/** The values shown as the darkest and the brightest colour. */
export interface Levels {
  readonly low: number;
  readonly high: number;
}

export interface Histogram extends Levels {
  readonly counts: Uint32Array;
}

const MAX_SAMPLES = 16384;
/** Hot pixels and ringing should not set the contrast of the rest. */
const CLIPPED_SHARE = 0.001;
/** Steps of the golden ratio cover an image evenly, and never fall in step with its rows. */
const GOLDEN_STEP = (Math.sqrt(5) - 1) / 2;

/** Gives levels some width, so that a flat image shows as mid-grey. */
function widened(low: number, high: number): Levels {
  if (high > low) return { low, high };
  const margin = Math.abs(low) / 2 || 0.5;
  return { low: low - margin, high: low + margin };
}

function evenSample(channels: readonly Samples[]): Float64Array {
  const count = Math.min(channels[0].length, Math.floor(MAX_SAMPLES / channels.length));
  const sample = new Float64Array(count * channels.length);
  let taken = 0;
  for (const samples of channels) {
    for (let i = 0; i < count; i++) {
      const turns = i * GOLDEN_STEP;
      const index = count < samples.length ? (turns - Math.floor(turns)) * samples.length : i;
      const value = samples[Math.floor(index)];
      if (Number.isFinite(value)) sample[taken++] = value;
    }
  }
  return sample.subarray(0, taken);
}

/** The value that `skipped` others lie below, or above if `sign` is −1. Far quicker than a sort. */
function nearExtreme(values: Float64Array, skipped: number, sign: 1 | -1): number {
  const least = new Float64Array(skipped + 1).fill(Infinity);
  for (let i = 0; i < values.length; i++) {
    const value = sign * values[i];
    if (value >= least[skipped]) continue;
    let place = skipped;
    for (; place > 0 && least[place - 1] > value; place--) least[place] = least[place - 1];
    least[place] = value;
  }
  return sign * least[skipped];
}

/** From the least finite value to the greatest. */
export function fullLevels(channels: readonly Samples[]): Levels {
  const { min, max } = jointRange(channels);
  return widened(min, max);
}

/** Levels that leave out a small share of the values at each end. */
export function autoLevels(channels: readonly Samples[], clipped = CLIPPED_SHARE): Levels {
  const sample = evenSample(channels);
  const skipped = Math.floor(clipped * sample.length);
  const low = nearExtreme(sample, skipped, 1);
  const high = nearExtreme(sample, skipped, -1);
  return high > low ? { low, high } : fullLevels(channels);
}

/** Levels with zero in the middle, for differences. */
export function centredLevels({ low, high }: Levels): Levels {
  const reach = Math.max(Math.abs(low), Math.abs(high));
  return widened(-reach, reach);
}

/** Counts the values in equal bins. Those outside the range are left out. */
export function histogramOf(channels: readonly Samples[], range: Levels, bins = 128): Histogram {
  const { low, high } = range;
  const counts = new Uint32Array(bins);
  const scale = bins / (high - low);
  for (const samples of channels) {
    for (let i = 0; i < samples.length; i++) {
      const value = samples[i];
      if (value >= low && value <= high) {
        counts[Math.min(Math.floor((value - low) * scale), bins - 1)]++;
      }
    }
  }
  return { low, high, counts };
}
