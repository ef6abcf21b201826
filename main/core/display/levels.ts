import type { Samples } from '../data/raster';

/** The values shown as the darkest and the brightest colour. */
export interface Levels {
  readonly low: number;
  readonly high: number;
}

export interface Histogram extends Levels {
  readonly counts: Uint32Array;
}

const MOST_SAMPLES = 16384;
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

function sortedSample(channels: readonly Samples[]): Float64Array {
  const count = Math.min(channels[0].length, Math.floor(MOST_SAMPLES / channels.length));
  const sample = new Float64Array(count * channels.length);
  let taken = 0;
  for (const samples of channels) {
    for (let i = 0; i < count; i++) {
      const index = count < samples.length ? ((i * GOLDEN_STEP) % 1) * samples.length : i;
      const value = samples[Math.floor(index)];
      if (Number.isFinite(value)) sample[taken++] = value;
    }
  }
  return sample.subarray(0, taken).sort();
}

/** From the least finite value to the greatest. */
export function fullLevels(channels: readonly Samples[]): Levels {
  let low = Infinity;
  let high = -Infinity;
  for (const samples of channels) {
    for (let i = 0; i < samples.length; i++) {
      const value = samples[i];
      if (value < low && value > -Infinity) low = value;
      if (value > high && value < Infinity) high = value;
    }
  }
  return low <= high ? widened(low, high) : widened(0, 0);
}

/** Levels that leave out a small share of the values at each end. */
export function autoLevels(channels: readonly Samples[], clipped = CLIPPED_SHARE): Levels {
  const sorted = sortedSample(channels);
  const skipped = Math.floor(clipped * sorted.length);
  const low = sorted[skipped];
  const high = sorted[sorted.length - 1 - skipped];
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
