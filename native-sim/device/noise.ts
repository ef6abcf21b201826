import type { Photodiodes } from '../../main/core/kernels/photodiodes';
import { Random } from '../../main/core/numeric/random';
import { standardDeviation } from '../../main/core/numeric/statistics';

/** From this mean, a Poisson count is drawn as a normal one; its skewness is then below 0.1. */
const NORMAL_FROM = 100;

/**
 * Normal samples with a mean of exactly 0 and a deviation of exactly 1. A frame needs one for each
 * reading, and drawing from these is many times quicker than computing them.
 */
export function fillNormalTable(table: Float32Array): void {
  const random = new Random(0);
  for (let i = 0; i < table.length; i += 2) {
    table[i] = random.normal();
    table[i + 1] = -table[i];
  }
  const deviation = standardDeviation(table);
  for (let i = 0; i < table.length; i++) table[i] /= deviation;
}

export interface ReadingNoise {
  /** In electrons. */
  readonly readNoise: number;
  readonly shotNoise: boolean;
}

/** Each reading counts the charge of one cell. */
export function addRasterNoise(diodes: Photodiodes, noise: ReadingNoise, random: Random): void {
  const { cells, readings } = diodes;
  diodes.addNoise(random, noise.readNoise ** 2, noise.shotNoise ? NORMAL_FROM : Infinity);
  if (!noise.shotNoise) return;
  for (let k = 0; k < readings.length; k++) {
    if (cells[k] < NORMAL_FROM) readings[k] += random.poisson(cells[k]) - cells[k];
  }
}

/**
 * Each reading switches every cell between a positive and a negative line, in the ratio that gives
 * its weight. So it is the difference of two Poisson counts, whose means add up to `totalCharge`.
 */
export function addMultiplexedNoise(
  diodes: Photodiodes,
  { readNoise, shotNoise }: ReadingNoise,
  totalCharge: number,
  random: Random,
): void {
  const { readings } = diodes;
  const isCounted = shotNoise && totalCharge < NORMAL_FROM;
  if (isCounted) {
    for (let k = 0; k < readings.length; k++) {
      const positive = (totalCharge + readings[k]) / 2;
      readings[k] = random.poisson(positive) - random.poisson(totalCharge - positive);
    }
  }
  diodes.addNoise(random, readNoise ** 2 + (shotNoise && !isCounted ? totalCharge : 0));
}
