// Where the frames miss their fit by far more than noise and still edges explain.

import type { Plane } from '../../data/plane';
import { clamp, median, quantile } from '../../numeric/statistics';
import { forEachAround } from '../../signal/neighbours';
import { MIN_NOISE } from './evidence';
import type { FrameFit } from './frame-fit';
import type { FrameStack } from './frame-stack';

/** A misfit of this many median misfits, plus this share of the range of the values around it. */
export interface Limit {
  readonly medians: number;
  readonly rangeShare: number;
}

/** Of the nine samples around a place: a moving edge gives three, and a spike fewer. */
const MIN_SAMPLES = 3;
/** Demosaicing and compression leave up to this share of every edge as misfit. More is no usual one. */
const MAX_EDGE_MISFIT = 0.02;
const MEDIAN_SAMPLES = 4096;

/** The range of all the values seen at each place and around it. */
function localRanges({ frame, values, seen }: FrameStack): Float32Array {
  const count = frame.width * frame.height;
  const lows = new Float32Array(count).fill(Infinity);
  const highs = new Float32Array(count).fill(-Infinity);
  for (let i = 0; i < seen.length; i++) {
    if (seen[i] === 0) continue;
    lows[i % count] = Math.min(lows[i % count], values.data[i]);
    highs[i % count] = Math.max(highs[i % count], values.data[i]);
  }
  return lows.map((_, place) => {
    let low = Infinity;
    let high = -Infinity;
    forEachAround(frame, place, (at) => {
      low = Math.min(low, lows[at]);
      high = Math.max(high, highs[at]);
    });
    return Math.max(high - low, 0);
  });
}

/** The median misfit, and how it grows with the local range in the busiest quarter of the places. */
function usualMisfitOf(
  misfits: Float32Array,
  ranges: Float32Array,
): { base: number; perRange: number } {
  const stride = Math.ceil(misfits.length / MEDIAN_SAMPLES) | 1;
  const samples: { misfit: number; range: number }[] = [];
  for (let i = 0; i < misfits.length; i += stride) {
    if (misfits[i] > 0) samples.push({ misfit: misfits[i], range: ranges[i % ranges.length] });
  }
  const base = Math.max(median(samples.map(({ misfit }) => misfit)) || 0, MIN_NOISE);
  const busy = quantile(
    samples.map(({ range }) => range),
    0.75,
  );
  const shares = samples
    .filter(({ range }) => range > busy)
    .map(({ misfit, range }) => (misfit - base) / range);
  return { base, perRange: clamp(median(shares) || 0, 0, MAX_EDGE_MISFIT) };
}

/** Gives a function that counts, for each place, the views that miss the fit there by a limit. */
export function contradictionCounter(fit: FrameFit, scene: Plane): (limit: Limit) => Uint16Array {
  const { values } = fit;
  const { frame, seen, trust } = fit.stack;
  const predicted = fit.predict(scene);
  const ranges = localRanges(fit.stack);
  const { length } = ranges;
  const misfits = seen.map(
    (weight, i) =>
      Math.sqrt(weight * trust[Math.floor(i / length)]) * Math.abs(values.data[i] - predicted[i]),
  );
  const { base, perRange } = usualMisfitOf(misfits, ranges);
  return ({ medians, rangeShare }) => {
    const share = rangeShare + medians * perRange;
    const misses = (i: number): boolean =>
      misfits[i] > medians * base + share * ranges[i % length] * Math.sqrt(seen[i]);
    const counts = new Uint16Array(length);
    for (let i = 0; i < misfits.length; i++) {
      if (!misses(i)) continue;
      const place = i % length;
      let around = 0;
      forEachAround(frame, place, (at) => misses(i - place + at) && around++);
      if (around >= MIN_SAMPLES) counts[place]++;
    }
    return counts;
  };
}
