import type { Deconvolution } from '../problem';
import type { Units } from '../padded-domain';
import { totalOverMiddle } from './noise-colour';
import { sampleFrequencies, type Frequencies } from './periodogram';
import { rangeOf } from '../../data/remembered';

/** Single precision cannot tell smaller noise from its own rounding. A share of the data's range. */
const MIN_NOISE = 2e-5;
/** A frequency counts as at most this many times its expected power, so a few cannot sway the fit. */
const MAX_SURPRISE = 30;
const FREQUENCIES_WANTED = 4000;

/** What the data says about the scene, with the noise and the gradient in `units`. */
export interface SceneModel {
  readonly units: Units;
  /** The deviation of white noise that is as strong at the middle frequencies. */
  readonly noise: number;
  /** The scene's power spectrum is about gradient² / |∇|², as for most natural scenes. */
  readonly gradient: number;
  readonly frequencies: Frequencies;
}

/** The slope of the log-likelihood at a variance of the gradient. */
function slopeAt(
  variance: number,
  { gains, roughnesses, powers }: Frequencies,
  noise: number,
): number {
  let slope = 0;
  for (let i = 0; i < gains.length; i++) {
    const signal = (variance * gains[i]) / roughnesses[i];
    const expected = signal + noise * noise;
    slope += (signal / expected) * (Math.min(powers[i] / expected, MAX_SURPRISE) - 1);
  }
  return slope;
}

/** The gradient variance of greatest likelihood, by bisection. */
function fitGradientVariance(frequencies: Frequencies, noise: number): number {
  let [low, high] = [Math.log(1e-10), Math.log(10)];
  while (high - low > 0.02) {
    const middle = (low + high) / 2;
    if (slopeAt(Math.exp(middle), frequencies, noise) > 0) low = middle;
    else high = middle;
  }
  return Math.exp(low);
}

/** The part of the model that needs no transform. */
export function scaleScene(problem: Deconvolution): Pick<SceneModel, 'units' | 'noise'> {
  const { min, max } = rangeOf(problem.observed);
  // A zero boundary fixes the level outside the frame, so no offset can be taken off.
  const offset = problem.boundary === 'zero' ? 0 : min;
  const scale = Math.max(Math.abs(max - offset), Math.abs(min - offset)) || 1;
  const noise = Math.max(
    problem.noise / totalOverMiddle(problem.noiseColour ?? 0) / scale,
    MIN_NOISE,
  );
  return { units: { offset, scale }, noise };
}

export function fitSceneModel(problem: Deconvolution): SceneModel {
  const { units, noise } = scaleScene(problem);
  const frequencies = sampleFrequencies(problem, units.scale, FREQUENCIES_WANTED);
  const gradient = Math.sqrt(fitGradientVariance(frequencies, noise));
  return { units, noise, gradient, frequencies };
}
