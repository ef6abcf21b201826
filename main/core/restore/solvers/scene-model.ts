import { createPlane, type Plane } from '../../data/plane';
import { fastSize } from '../../fourier/fast-size';
import { transferFunction } from '../../fourier/transfer-function';
import { forwardTransform } from '../../fourier/transform';
import { finiteRange, mean, norm } from '../../numeric/statistics';
import type { Deconvolution } from '../problem';
import { busiestPart } from './sample';
import { differencePower, type Units } from './stage';

/** Single precision cannot tell smaller noise from its own rounding. A share of the data's range. */
const LEAST_NOISE = 2e-5;
const SAMPLE_SIDE = 256;
const FREQUENCIES_WANTED = 4000;
/** The share of each side over which the window rises. */
const TAPER = 0.2;

/** What the data says about the scene, with the noise and the gradient in `units`. */
export interface SceneModel {
  readonly units: Units;
  readonly noise: number;
  /** The scene's power spectrum is about gradient² / |∇|², as for most natural scenes. */
  readonly gradient: number;
  /** The least value of the data, in its own units. */
  readonly least: number;
  readonly frequencies: readonly Frequency[];
}

export interface Frequency {
  /** |H|² */
  readonly gain: number;
  /** |∇|² */
  readonly roughness: number;
  /** The data's periodogram. */
  readonly power: number;
}

function taperWindow(length: number): Float64Array {
  return Float64Array.from({ length }, (_, i) => {
    const fromEdge = Math.min(i + 0.5, length - i - 0.5) / (TAPER * length);
    return fromEdge < 1 ? Math.sin((Math.PI / 2) * fromEdge) ** 2 : 1;
  });
}

/** The plane less its mean, faded at the edges and scaled so that white noise keeps its power. */
function windowed(plane: Plane, scale: number): Plane {
  const [across, down] = [taperWindow(plane.width), taperWindow(plane.height)];
  const gain = 1 / (scale * norm(across) * norm(down));
  const centre = mean(plane.data);
  const padded = createPlane(fastSize(plane));
  for (let y = 0; y < plane.height; y++) {
    for (let x = 0; x < plane.width; x++) {
      const value = plane.data[y * plane.width + x] - centre;
      padded.data[y * padded.width + x] = gain * across[x] * down[y] * value;
    }
  }
  return padded;
}

function sampleFrequencies({ observed, psf }: Deconvolution, scale: number): Frequency[] {
  const spectrum = forwardTransform(windowed(observed, scale));
  const transfer = transferFunction(psf, spectrum);
  const { columns, width, height, real, imaginary } = spectrum;
  let stride = Math.ceil(real.length / FREQUENCIES_WANTED);
  while (stride > 1 && columns % stride === 0) stride++;
  const frequencies: Frequency[] = [];
  for (let i = 1; i < real.length; i += stride) {
    const roughness =
      differencePower((i % columns) / width) + differencePower(Math.floor(i / columns) / height);
    const gain = transfer.real[i] ** 2 + transfer.imaginary[i] ** 2;
    frequencies.push({ gain, roughness, power: real[i] ** 2 + imaginary[i] ** 2 });
  }
  return frequencies;
}

/**
 * The gradient variance of greatest likelihood, by bisection on the likelihood's slope. Each
 * frequency's surprise is capped, so that a few which break the model cannot inflate the result.
 */
function fitGradientVariance(frequencies: readonly Frequency[], noise: number): number {
  const mostSurprise = 30;
  let [low, high] = [Math.log(1e-10), Math.log(10)];
  while (high - low > 0.02) {
    const middle = (low + high) / 2;
    const variance = Math.exp(middle);
    let slope = 0;
    for (const { gain, roughness, power } of frequencies) {
      const signal = (variance * gain) / roughness;
      const expected = signal + noise * noise;
      slope += (signal / expected) * (Math.min(power / expected, mostSurprise) - 1);
    }
    if (slope > 0) low = middle;
    else high = middle;
  }
  return Math.exp(low);
}

export function fitSceneModel(problem: Deconvolution): SceneModel {
  const { min, max } = finiteRange(problem.observed.data);
  // A zero boundary fixes the level outside the frame, so no offset can be taken off.
  const offset = problem.boundary === 'zero' ? 0 : min;
  const scale = Math.max(Math.abs(max - offset), Math.abs(min - offset)) || 1;
  const noise = Math.max(problem.noise / scale, LEAST_NOISE);
  const frequencies = sampleFrequencies(busiestPart(problem, SAMPLE_SIDE), scale);
  const gradient = Math.sqrt(fitGradientVariance(frequencies, noise));
  return { units: { offset, scale }, noise, gradient, least: min, frequencies };
}
