// How well a kernel explains a picture, by two signs. A blur prints its own ripples and zeros on the
// power spectrum, which the Whittle likelihood measures (as in Goldstein and Fattal, 2012). And the
// right kernel gathers each edge into one place, while a wrong one spreads ringing, which the
// sparsity of the restored gradient measures (as in Krishnan, Tay and Fergus, 2011). Neither sign
// responds to a smooth round blur, which a scene could have by itself.

import type { Plane } from '../../../data/plane';
import { withArena } from '../../../kernels/arena';
import { gradient } from '../../../kernels/differences';
import { mix, multiply } from '../../../kernels/pointwise';
import { gaussianTaps, smoothInto } from '../../../signal/smoothing';
import { NO_BLUR } from '../../../psf/kernel';
import { mean } from '../../../numeric/statistics';
import { CircularBlur } from '../../../operators/circular-blur';
import {
  blocksOf,
  createHalfSpectrum,
  forwardTransform,
  inverseTransform,
  type HalfSpectrum,
} from '../../../signal/fourier';
import { transferFunction } from '../../../signal/otf';
import type { Canvas } from './canvas';
import { Frequencies, SceneSpectrum, surpriseOf } from './scene-spectrum';

/** Detail below this share of the picture's contrast may be the camera's own processing. */
const MIN_NOISE = 0.12;
/** Stray power is taken at this |∇|², about 0.1 cycles a pixel, where a kernel's shape lies. */
const STRAY_ROUGHNESS = 0.5;
/** The deviation in pixels of the surroundings that a gradient is compared with. */
const NEIGHBOURHOOD = 5;
/** Of conjugate gradients on the surround. More would infer it better, and slow every weighing. */
const COMPLETING_STEPS = 12;
/** A squared gradient below this share of the mean one, nearby or overall, counts as flat. */
const FLAT = 0.02;

/** What a kernel gains over no blur at all. */
export interface Evidence {
  /** In log likelihood, for each frequency that stands above the noise. */
  readonly spectrum: number;
  /** In the mean logarithm of the squared gradient. It is negative where the result would ring. */
  readonly sparsity: number;
  /** The sum of the two, which picks the best of rival kernels more often than either. */
  readonly total: number;
  /** The deviation of white noise that would be as strong as what the kernel leaves unexplained. */
  readonly stray: number;
  /** The number of frequencies above the noise. */
  readonly frequencies: number;
}

interface Fit {
  readonly cost: number;
  readonly stray: number;
  readonly sparsity: number;
  readonly frequencies: number;
}

/** Weighs kernels on one canvas, which must have room for each. */
export class Judge {
  private readonly frequencies: Frequencies;
  private readonly noise: number;
  /** Of the picture with a smooth surround. Each kernel's fit starts from these. */
  private readonly powers: Float32Array;
  private readonly unblurred: Fit;

  constructor(private readonly canvas: Canvas) {
    this.frequencies = new Frequencies(canvas);
    this.noise = Math.max(canvas.noise, MIN_NOISE * canvas.contrast) ** 2;
    this.powers = this.powersOf(forwardTransform(canvas.data));
    this.unblurred = this.fit(NO_BLUR);
  }

  weigh(kernel: Plane): Evidence {
    const fit = this.fit(kernel);
    const { frequencies, cost } = this.unblurred;
    const spectrum = (cost - fit.cost) / frequencies;
    const sparsity = fit.sparsity - this.unblurred.sparsity;
    const total = spectrum + sparsity;
    return { spectrum, sparsity, total, frequencies, stray: fit.stray };
  }

  private fit(kernel: Plane): Fit {
    const { canvas, noise } = this;
    const { roughness } = this.frequencies;
    const transfer = transferFunction(kernel, canvas.grid);
    const gains = squaresOf(transfer, 1);
    const scene = new SceneSpectrum(this.frequencies, gains, noise, canvas.contrast ** 2);
    scene.fit(this.powers, false);
    const data = this.completedSpectrum(scene);
    const powers = this.powersOf(data);
    scene.fit(powers, true);
    let [cost, frequencies] = [0, 0];
    for (let at = 1; at < gains.length; at++) {
      const expected = scene.expectedAt(at);
      cost += surpriseOf(powers[at], expected);
      frequencies += 1 - noise / expected;
      // The Wiener filter, for a scene whose gradient is made white.
      const factor = Math.sqrt(scene.levelAt(at)) / (roughness[at] * expected);
      const real = factor * data.real[at];
      const imaginary = factor * data.imaginary[at];
      data.real[at] = real * transfer.real[at] + imaginary * transfer.imaginary[at];
      data.imaginary[at] = imaginary * transfer.real[at] - real * transfer.imaginary[at];
    }
    const sparsity = sparsityOf(inverseTransform(data), canvas.samples);
    return { cost, frequencies, sparsity, stray: Math.sqrt(scene.strayAt(STRAY_ROUGHNESS)) };
  }

  private powersOf(spectrum: HalfSpectrum): Float32Array {
    return squaresOf(spectrum, 1 / this.canvas.observedCount);
  }

  /** A window would fill in the very zeros that tell kernels apart, so the surround is inferred. */
  private completedSpectrum(scene: SceneSpectrum): HalfSpectrum {
    const { canvas } = this;
    const weights = createHalfSpectrum(canvas.grid);
    for (let at = 1; at < weights.real.length; at++) weights.real[at] = 1 / scene.expectedAt(at);
    return withArena((arena) => {
      const data = arena.copy(canvas.data);
      const weighting = new CircularBlur(canvas.grid, blocksOf(weights, arena), arena);
      canvas.complete(data, weighting, COMPLETING_STEPS);
      return forwardTransform(data, weights);
    });
  }
}

function squaresOf({ real, imaginary }: HalfSpectrum, scale: number): Float32Array {
  const powers = new Float32Array(real.length);
  for (let at = 0; at < real.length; at++)
    powers[at] = scale * (real[at] ** 2 + imaginary[at] ** 2);
  return powers;
}

/** How far the squared gradient falls below its mean nearby, in the logarithm. */
function sparsityOf(scene: Plane, samples: Int32Array): number {
  return withArena((arena) => {
    const [squares, down, nearby] = arena.planes(scene, 3);
    gradient(arena.copy(scene), squares.data, down.data);
    multiply(squares.data, squares.data);
    multiply(down.data, down.data);
    mix(squares.data, [1, squares.data], [1, down.data]);
    smoothInto(squares, gaussianTaps(NEIGHBOURHOOD, arena), nearby);
    const floor = FLAT * mean(Float32Array.from(samples, (at) => squares.data[at]));
    let total = 0;
    for (const at of samples) {
      const usual = nearby.data[at] + floor;
      total += Math.log(usual / (squares.data[at] + FLAT * usual + floor));
    }
    return total / samples.length;
  });
}
