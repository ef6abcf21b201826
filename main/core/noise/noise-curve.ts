// Poisson plus read noise has a variance that is a line in the signal: gain · level + a constant. The
// line is fitted to the noise in groups of rising level, as in Foi and others (2008).

import type { Plane } from '../data/plane';
import { weightedMedian } from '../numeric/robust';
import { dot, mean, median, sum } from '../numeric/statistics';
import { countSpanOf, estimateNoise, NORMAL_MEDIAN, sampleNoise } from './estimate-noise';
import type { NoiseSamples } from './estimate-noise';

/** Groups of rising level, as shares of the samples. Bright samples are rare, so theirs are smaller. */
const GROUP_ENDS = [0.2, 0.4, 0.6, 0.75, 0.88, 0.96, 0.99, 0.997, 1];
/** Fewer samples give too rough a variance to place the line by. */
const MIN_GROUP = 30;
/** A response beyond this many deviations of its group is an edge or a defect. */
const OUTLIER = 4;
/** Neighbouring windows overlap, so about this many count as one. */
const OVERLAP = 3;
/** No camera follows the line more closely than this, however many samples there are. */
const MODEL_ERROR = 0.03;
/** A slope of fewer standard errors is taken as none. */
const MIN_SIGNIFICANCE = 3;
/** Whole numbers with a variance this near their mean are photon counts. */
const POISSON_TOLERANCE = 0.12;
/** With fewer photons than this in a sample, the median of the differences understates the noise. */
const FEW_PHOTONS = 2;

/** The noise's variance over its typical variance: 1 + slope · (level − typicalLevel). */
export interface NoiseCurve {
  readonly typicalLevel: number;
  readonly slope: number;
}

export interface Noise {
  /** The typical standard deviation, given or measured. It may be 0. */
  readonly noise: number;
  /** Absent where the noise does not grow with the signal. */
  readonly noiseCurve?: NoiseCurve;
}

/** variance = gain · level + intercept. The gain is in the data's units for each photon. */
export interface NoiseLine {
  readonly gain: number;
  readonly intercept: number;
}

export function noiseLineOf({ noise, noiseCurve }: Noise): NoiseLine {
  const gain = noise ** 2 * (noiseCurve?.slope ?? 0);
  return { gain, intercept: noise ** 2 - gain * (noiseCurve?.typicalLevel ?? 0) };
}

/** The same line, told from the level at which it has this typical deviation. */
export function noiseFromLine({ gain, intercept }: NoiseLine, noise: number): Noise {
  if (!(gain > 0 && noise > 0)) return { noise };
  const typicalLevel = (noise ** 2 - intercept) / gain;
  return { noise, noiseCurve: { typicalLevel, slope: gain / noise ** 2 } };
}

interface Group {
  readonly level: number;
  readonly variance: number;
  readonly error: number;
  readonly count: number;
}

/** The root mean square of the values up to a limit, and their number. */
function powerUpTo(values: readonly number[], limit: number): { deviation: number; count: number } {
  let squares = 0;
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (values[i] > limit) continue;
    squares += values[i] ** 2;
    count++;
  }
  return { deviation: Math.sqrt(squares / count), count };
}

function groupOf(responses: readonly number[], levelSum: number): Group {
  const first = powerUpTo(responses, (OUTLIER * median(responses)) / NORMAL_MEDIAN);
  const { deviation, count } = powerUpTo(responses, OUTLIER * first.deviation);
  const error = deviation ** 2 * Math.hypot(Math.sqrt((2 * OVERLAP) / count), MODEL_ERROR);
  const level = levelSum / responses.length;
  return { level, variance: deviation ** 2, error, count: responses.length };
}

function groupsOf({ responses, levels }: NoiseSamples): Group[] {
  const sorted = levels.slice().sort();
  const ends = GROUP_ENDS.map((share) => sorted[Math.ceil(share * sorted.length) - 1]);
  const members = ends.map(() => ({ responses: [] as number[], levelSum: 0 }));
  for (let i = 0; i < levels.length; i++) {
    let group = 0;
    while (levels[i] > ends[group]) group++;
    members[group].responses.push(responses[i]);
    members[group].levelSum += levels[i];
  }
  return members
    .filter((group) => group.responses.length >= MIN_GROUP)
    .map((group) => groupOf(group.responses, group.levelSum));
}

/** Theil and Sen's median of slopes, each weighted by its precision. */
function slopeOf(groups: readonly Group[]): { value: number; error: number } {
  const pairs = groups.flatMap((low, i) => groups.slice(i + 1).map((high) => [low, high]));
  const slopes = pairs.map(
    ([low, high]) => (high.variance - low.variance) / (high.level - low.level),
  );
  const weights = pairs.map(
    ([low, high]) => (high.level - low.level) ** 2 / (low.error ** 2 + high.error ** 2),
  );
  // Each group serves in many pairs, so the pairs hold less than their sum of information.
  return {
    value: weightedMedian(slopes, weights),
    error: Math.sqrt(groups.length / sum(weights)),
  };
}

function fitLine(groups: readonly Group[], isCounted: boolean): NoiseLine | undefined {
  if (groups.length < 2) return undefined;
  const counts = groups.map(({ count }) => count);
  const totalOf = (name: keyof Group): number =>
    dot(
      counts,
      groups.map((group) => group[name]),
    );
  const isPoisson = Math.abs(totalOf('variance') / totalOf('level') - 1) < POISSON_TOLERANCE;
  const { value: gain, error } = slopeOf(groups);
  const allowsUnitGain = Math.abs(gain - 1) < MIN_SIGNIFICANCE * error + POISSON_TOLERANCE;
  if (isCounted && isPoisson && allowsUnitGain) return { gain: 1, intercept: 0 };
  if (!(gain > MIN_SIGNIFICANCE * error)) return undefined;
  const intercepts = groups.map(({ level, variance }) => variance - gain * level);
  const weights = groups.map((group) => group.error ** -2);
  return { gain, intercept: weightedMedian(intercepts, weights) };
}

/**
 * The noise's size, and how it grows with the signal.
 * @param mask 0 at samples to leave out.
 */
export function measureNoise(plane: Plane, mask?: Plane): Noise {
  const samples = sampleNoise(plane, mask);
  const noise = estimateNoise(plane, mask, samples);
  const line = fitLine(groupsOf(samples), countSpanOf(plane) > 0);
  if (!line) return { noise };
  const varyingShare = samples.levels.length / samples.windows;
  const variance = varyingShare * (line.gain * mean(samples.levels) + line.intercept);
  const isSparse = variance > 0 && variance < FEW_PHOTONS * line.gain ** 2;
  return noiseFromLine(line, isSparse ? Math.sqrt(variance) : noise);
}
