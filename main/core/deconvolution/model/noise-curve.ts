import { sampleNoise } from '../../noise/estimate-noise';
import { mean, median } from '../../numeric/statistics';
import { MIN_SHAPED_NOISE } from './noise-colour';
import type { Deconvolution } from '../problem';

/** Groups of rising level, as shares of the samples. Bright samples are rare, so theirs are smaller. */
const GROUP_ENDS = [0.2, 0.4, 0.6, 0.75, 0.88, 0.96, 1];
const MIN_SAMPLES = 1500;
/** Variance that rises less than this from the dark to the bright is taken as constant. */
const MIN_RISE = 1.6;

/** The noise's variance over its typical variance: 1 + slope · (level − typicalLevel). */
export interface NoiseCurve {
  readonly typicalLevel: number;
  readonly slope: number;
}

/** The mean of a sample and its two neighbours in the row, weighted to share no noise with the stencil. */
function levelAt(data: Float32Array, index: number): number {
  return (4 * data[index] + 3 * (data[index - 1] + data[index + 1])) / 10;
}

/** How the noise grows with the signal, as photon noise does; undefined where it does not. */
export function fitNoiseCurve(
  { observed, mask }: Deconvolution,
  range: number,
): NoiseCurve | undefined {
  const samples = sampleNoise(observed, mask)
    .filter(({ response }) => response > 0)
    .map(({ response, index }) => ({
      response: Math.max(response, MIN_SHAPED_NOISE * range),
      level: levelAt(observed.data, index),
    }))
    .sort((a, b) => a.level - b.level);
  if (samples.length < MIN_SAMPLES) return undefined;
  const typical = median(samples.map(({ response }) => response));
  const groups = GROUP_ENDS.map((end, i) => {
    const group = samples.slice((GROUP_ENDS[i - 1] ?? 0) * samples.length, end * samples.length);
    const variance = (median(group.map(({ response }) => response)) / typical) ** 2;
    return { level: mean(group.map(({ level }) => level)), variance };
  });
  const slopes = groups.flatMap((low, i) =>
    groups.slice(i + 1).map((high) => (high.variance - low.variance) / (high.level - low.level)),
  );
  const [darkest, brightest] = [groups[0], groups[groups.length - 1]];
  const slope = median(slopes.filter(Number.isFinite));
  if (!(slope > 0 && brightest.variance > MIN_RISE * darkest.variance)) return undefined;
  const crossings = groups.map(({ level, variance }) => level - (variance - 1) / slope);
  return { typicalLevel: median(crossings), slope };
}
