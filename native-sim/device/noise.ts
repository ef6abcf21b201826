import { Random } from '../../main/core/numeric/random';
import { standardDeviation } from '../../main/core/numeric/statistics';

const TABLE_BITS = 16;
const TABLE_LENGTH = 2 ** TABLE_BITS;
/** Above this mean, a Poisson count is drawn as a normal one; its skewness is then below 0.1. */
const NORMAL_FROM = 100;

let table: Float32Array | undefined;

/** Normal samples with a mean of exactly 0 and a deviation of exactly 1. */
function normalTable(): Float32Array {
  const random = new Random(0);
  const samples = new Float32Array(TABLE_LENGTH);
  for (let i = 0; i < TABLE_LENGTH; i += 2) {
    samples[i] = random.normal();
    samples[i + 1] = -samples[i];
  }
  const deviation = standardDeviation(samples);
  return samples.map((sample) => sample / deviation);
}

/**
 * Fills an array with unit normal noise. A frame needs a sample for each reading, so each is drawn
 * from a table, two to a random word, which costs a tenth of computing it.
 */
export function fillNormal(noise: Float32Array, random: Random): void {
  const samples = (table ??= normalTable());
  for (let i = 0; i < noise.length; i += 2) {
    const word = random.uniform() * 2 ** 32;
    noise[i] = samples[word >>> TABLE_BITS];
    noise[i + 1] = samples[word & (TABLE_LENGTH - 1)];
  }
}

export interface ReadingNoise {
  /** In electrons. */
  readonly readNoise: number;
  readonly shotNoise: boolean;
}

/** Each reading counts the charge of one cell. `normal` holds a unit sample for each. */
export function addRasterNoise(
  readings: Float32Array,
  normal: Float32Array,
  { readNoise, shotNoise }: ReadingNoise,
  random: Random,
): void {
  for (let k = 0; k < readings.length; k++) {
    const charge = readings[k];
    if (!shotNoise) readings[k] += readNoise * normal[k];
    else if (charge < NORMAL_FROM) readings[k] = random.poisson(charge) + readNoise * normal[k];
    else readings[k] += Math.sqrt(charge + readNoise * readNoise) * normal[k];
  }
}

/**
 * Each reading switches every cell between a positive and a negative line, in the ratio that gives
 * its weight. So it is the difference of two Poisson counts, whose means add up to `totalCharge`.
 */
export function addMultiplexedNoise(
  readings: Float32Array,
  normal: Float32Array,
  { readNoise, shotNoise, totalCharge }: ReadingNoise & { readonly totalCharge: number },
  random: Random,
): void {
  const isCounted = shotNoise && totalCharge < NORMAL_FROM;
  if (isCounted) {
    for (let k = 0; k < readings.length; k++) {
      const positive = (totalCharge + readings[k]) / 2;
      readings[k] = random.poisson(positive) - random.poisson(totalCharge - positive);
    }
  }
  const shotVariance = shotNoise && !isCounted ? totalCharge : 0;
  const deviation = Math.sqrt(shotVariance + readNoise * readNoise);
  for (let k = 0; k < readings.length; k++) readings[k] += deviation * normal[k];
}
