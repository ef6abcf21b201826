import type { NoiseLine } from '../../../noise/noise-curve';

/** With no light at all, a sample still counts as having this many photons. */
export const MIN_PHOTONS = 0.03;

/** The variance is `floor`, plus `gain` for each unit of level above `base`. */
export interface NoiseLaw {
  readonly floor: number;
  readonly gain: number;
  readonly base: number;
}

export interface LineNoise extends NoiseLaw {
  /** Multiplies the law's variance at each sample. */
  readonly factors: Float32Array;
}

export const varianceAt = ({ floor, gain, base }: NoiseLaw, level: number): number =>
  floor + gain * Math.max(level - base, 0);

/** The law of a stated noise, from the lowest level of the data up. */
export function statedLaw({ gain, intercept }: NoiseLine, lowest: number): NoiseLaw {
  const floor = Math.max(intercept + gain * lowest, MIN_PHOTONS * gain * gain);
  return { floor, gain, base: gain > 0 ? (floor - intercept) / gain : lowest };
}

/** Twice the log quasi-likelihood ratio (Wedderburn, 1974): χ², but true to counts of a few photons. */
export function devianceOf(law: NoiseLaw, observed: number, model: number): number {
  const { floor, gain, base } = law;
  if (gain === 0) return (observed - model) ** 2 / floor;
  const below = (observed - Math.min(model, base)) ** 2 - Math.max(observed - base, 0) ** 2;
  const variance = varianceAt(law, model);
  const rise = varianceAt(law, observed) - variance;
  const above = (floor + gain * (observed - base)) * Math.log1p(rise / variance) - rise;
  return below / floor + (2 * above) / (gain * gain);
}

/** The law's variance at each of some levels. */
export function variancesAt(law: NoiseLaw, levels: Float64Array): Float64Array {
  const variances = new Float64Array(levels.length);
  for (let i = 0; i < levels.length; i++) variances[i] = varianceAt(law, levels[i]);
  return variances;
}
