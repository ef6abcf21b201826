import type { Warn } from '../../framework/context';
import { InputError } from '../../input-error';
import { noiseFromLine, noiseLineOf, type Noise, type NoiseLine } from '../../noise/noise-curve';
import type { RestoreSettings } from './parameters';

/** A stated camera whose noise differs from the data's by more than this factor is queried. */
const MAX_DISAGREEMENT = 1.5;

type Stated = Pick<RestoreSettings, 'noise' | 'gain' | 'readNoise' | 'darkLevel'>;

export const isNoiseMeasured = ({ noise, gain, readNoise }: Stated): boolean =>
  [noise, gain, readNoise].every((value) => value === 'auto');

/** The line of what was stated. The part that was not stated makes it meet the measured noise. */
function statedLine(
  { gain, readNoise, darkLevel }: Stated,
  variance: number,
  level: number,
): NoiseLine {
  if (readNoise === 'auto') return { gain: +gain, intercept: variance - +gain * level };
  const implied =
    level > darkLevel ? Math.max(variance - readNoise ** 2, 0) / (level - darkLevel) : 0;
  const slope = gain === 'auto' ? implied : gain;
  return { gain: slope, intercept: readNoise ** 2 - slope * darkLevel };
}

/**
 * The measured noise, with whatever the user stated put in its place.
 * @param meanLevel Gives the data's mean.
 */
export function withStatedNoise(
  measured: Noise,
  stated: Stated,
  meanLevel: () => number,
  warn: Warn,
): Noise {
  if (stated.gain === 'auto' && stated.readNoise === 'auto') {
    const noise = stated.noise === 'auto' ? measured.noise : stated.noise;
    return { noise, noiseCurve: measured.noiseCurve };
  }
  if (stated.noise !== 'auto') {
    throw new InputError('Give either noise, or gain and readNoise, but not both.', 'noise');
  }
  const level = measured.noiseCurve?.typicalLevel ?? meanLevel();
  const line = statedLine(stated, measured.noise ** 2, level);
  const noise = Math.sqrt(Math.max(line.gain * level + line.intercept, 0));
  if (Math.abs(Math.log(noise / measured.noise)) > Math.log(MAX_DISAGREEMENT)) {
    const [said, seen] = [noise, measured.noise].map((value) => +value.toPrecision(2));
    warn(
      `The stated camera has a noise of ${said}, but the data shows ${seen}; check gain, readNoise and darkLevel.`,
    );
  }
  return noiseFromLine(line, noise);
}

/**
 * The camera that a noise curve describes. Data cannot tell read noise from a dark level, so a
 * variance that would be negative at the stated dark level is reported as no read noise.
 */
export function cameraOf(noise: Noise, darkLevel: number): { gain?: number; readNoise?: number } {
  const { gain, intercept } = noiseLineOf(noise);
  if (gain === 0) return {};
  const readNoise = Math.sqrt(Math.max(intercept + gain * darkLevel, 0));
  // The curve is stored as a ratio, which leaves rounding errors in both.
  return { gain: +gain.toPrecision(9), readNoise: readNoise > 1e-6 * noise.noise ? readNoise : 0 };
}
