import { clamp, finiteRange } from '../../numeric/statistics';
import { widthAtHalfHeight } from '../../spectra/peaks';
import type { Leftover } from './seeds';

// A cosmic ray is told from a line by its sharp edges, as in van Dokkum (PASP 113, 2001). A run of
// samples is set against the chord between its two neighbours. Past those neighbours a line goes on
// falling away from the chord, and a ray does not.

/** A ray is at most this many samples long, and this share of the PSF's width at half height. */
const MAX_RUN = 6;
const MAX_SHARE_OF_WIDTH = 0.6;
/** Noise alone reaches this once in some ten million runs. */
const MIN_DEVIATIONS = 5.5;
/** A ray's rise over its fall is at least this, and this many times that of the PSF itself. */
const MIN_SHARPNESS = 2;
const SHARPNESS_OVER_PSF = 3;
/** Where two flat-topped lines overlap they make a sharp run too, but none taller than they are. */
const MIN_RISE_OVER_PLINTH = 1.2;
/** The data itself must show this share of the rise, or it is only a misfit on a line's flank. */
const MIN_SHARE_IN_DATA = 0.5;
/** A neighbour that stands this many deviations out is the foot of the ray. */
const FOOT_DEVIATIONS = 2;

/** How far a run's mean stands over the chord between the samples on each side of it. */
function riseOf(values: ArrayLike<number>, start: number, run: number): number {
  let total = 0;
  for (let i = start; i < start + run; i++) total += values[i];
  return total / run - (values[start - 1] + values[start + run]) / 2;
}

/** How far the samples one run further out lie under that chord, on the side where that is more. */
function fallOf(values: Float64Array, start: number, run: number): number {
  const [left, right] = [start - 1, start + run];
  const slope = (values[right] - values[left]) / (run + 1);
  const fall = (from: number, step: number): number => {
    const to = clamp(from + step, 0, values.length - 1);
    return values[from] + slope * (to - from) - values[to];
  };
  return Math.max(Math.abs(fall(left, -run)), Math.abs(fall(right, run)));
}

/** How far a run's neighbours stand over the lowest samples nearby. */
function plinthOf(values: Float64Array, start: number, run: number, width: number): number {
  const left = values.subarray(Math.max(0, start - 1 - width), start);
  const right = values.subarray(start + run, start + run + 1 + width);
  return (
    (values[start - 1] + values[start + run] - finiteRange(left).min - finiteRange(right).min) / 2
  );
}

/** The rise over the fall that no run on a real line comes near. */
function sharpnessLimit(psf: ArrayLike<number>, run: number): number {
  const padded = new Float64Array(psf.length + 4 * run);
  padded.set(psf, 2 * run);
  const notable = 0.05 * finiteRange(psf).max;
  let sharpest = 0;
  for (let start = 1; start + run < padded.length; start++) {
    const rise = riseOf(padded, start, run);
    if (rise > notable) sharpest = Math.max(sharpest, rise / fallOf(padded, start, run));
  }
  return Math.max(MIN_SHARPNESS, SHARPNESS_OVER_PSF * sharpest);
}

/**
 * The samples of bright runs that are too sharp to have come through the PSF.
 * @param gain The variance that each unit of a run's own height adds, if it is light.
 */
export function findCosmicRays(
  { values, variances, mask }: Leftover,
  observed: Float32Array,
  psf: Float32Array,
  gain: number,
): number[] {
  const hits = new Set<number>();
  const width = widthAtHalfHeight(psf);
  for (let run = 1; run <= Math.min(MAX_RUN, Math.max(1, MAX_SHARE_OF_WIDTH * width)); run++) {
    const limit = sharpnessLimit(psf, run);
    const least = MIN_DEVIATIONS ** 2 * (1 / run + 1 / 2);
    for (let start = 1; start + run < values.length; start++) {
      const rise = riseOf(values, start, run);
      if (rise <= 0 || rise * rise <= least * (variances[start] + (gain * rise) / 3)) continue;
      if (mask[start] === 0 || rise <= limit * fallOf(values, start, run)) continue;
      if (riseOf(observed, start, run) < MIN_SHARE_IN_DATA * rise) continue;
      if (rise <= MIN_RISE_OVER_PLINTH * plinthOf(values, start, run, width)) continue;
      const ground = Math.min(values[Math.max(start - 2, 0)], values[start + run + 1] ?? Infinity);
      const foot = ground + FOOT_DEVIATIONS * Math.sqrt(2 * variances[start]);
      for (let i = start - 1; i <= start + run; i++) if (values[i] > foot) hits.add(i);
    }
  }
  return [...hits].filter((index) => mask[index] > 0);
}
