// The prior on a scene's gradient: a Gaussian scale mixture (Fergus and others, 2006), whose weights
// are learned from the picture by expectation maximisation. So it is sparse for text and nearly
// Gaussian for grass.

import type { Arena } from '../../../kernels/arena';
import { engine } from '../../../kernels/engine';
import { vectorsOf } from '../../../kernels/pointwise';

/** The two parts of a gradient on a grid, in an arena. */
export interface GradientField {
  readonly across: Float32Array;
  readonly down: Float32Array;
}

/** Gaussians in the mixture. More follow a heavier tail, and take longer to learn. */
const COMPONENTS = 8;
/** Each component's variance over that of the one before. */
const VARIANCE_RATIO = 3;
const LEARNING_ROUNDS = 3;
/** Keeps an unused component within reach of later rounds. */
const MIN_WEIGHT = 1e-5;
/** Keeps the message to the linear step proper where the denoiser passes nearly everything. */
const MAX_DIVERGENCE = 0.95;

// A squared length is binned by the leading bits of its float: eight bins an octave from 2⁻²⁰ up.
const BIN_SHIFT = 20;
const FIRST_BIN = (127 - 20) * 8;
const BINS = 256;
const square = new Float32Array(1);
const squareBits = new Int32Array(square.buffer);
const BIN_CENTRES = Float64Array.from({ length: BINS }, (_, bin) => {
  squareBits[0] = (2 * (FIRST_BIN + bin) + 1) << (BIN_SHIFT - 1);
  return square[0];
});

/** The share of the listed samples in each bin of squared length. */
function histogramOf({ across, down }: GradientField, samples: Int32Array): Float64Array {
  const shares = new Float64Array(BINS);
  const each = 1 / samples.length;
  for (let i = 0; i < samples.length; i++) {
    const at = samples[i];
    square[0] = across[at] * across[at] + down[at] * down[at];
    shares[Math.min(Math.max((squareBits[0] >> BIN_SHIFT) - FIRST_BIN, 0), BINS - 1)] += each;
  }
  return shares;
}

export class GradientPrior {
  private readonly variances: Float64Array;
  private readonly weights = new Float64Array(COMPONENTS).fill(1 / COMPONENTS);
  /** By bin and then component, for the present noise. */
  private readonly likelihoods = new Float64Array(BINS * COMPONENTS);
  private readonly table: Float32Array;

  /**
   * @param texture The least variance: what is fainter than this is texture, and no edge.
   * @param samples The indices of the gradients to learn from.
   */
  constructor(
    texture: number,
    private readonly samples: Int32Array,
    arena: Arena,
  ) {
    this.variances = this.weights.map((_, index) => texture * VARIANCE_RATIO ** index);
    this.table = arena.floats(BINS);
  }

  /**
   * Denoises a gradient whose error has the variance `noise`, and moves `edges` by `damping` towards
   * the part of the result that does not follow that error (the Onsager correction).
   * Returns the variance of the scene's gradient about that part.
   */
  extractEdges(noisy: GradientField, noise: number, damping: number, edges: GradientField): number {
    const shares = histogramOf(noisy, this.samples);
    this.tabulateLikelihoods(noise);
    for (let round = 0; round < LEARNING_ROUNDS; round++) this.learn(shares);
    const divergence = Math.min(this.tabulateGains(shares, noise), MAX_DIVERGENCE);
    const { table } = this;
    for (let bin = 0; bin < BINS; bin++) {
      table[bin] = (damping * (table[bin] - divergence)) / (1 - divergence);
    }
    const bins = { table, shift: BIN_SHIFT, firstBin: FIRST_BIN, lastBin: FIRST_BIN + BINS - 1 };
    const target = { kept: 1 - damping, edgesAcross: edges.across, edgesDown: edges.down };
    engine().run('shrinkByTable', vectorsOf(noisy.across), { ...noisy, ...bins, ...target });
    return (noise * divergence) / (1 - divergence);
  }

  /** Each is relative to the widest component's exponential, so that not all of a bin underflow. */
  private tabulateLikelihoods(noise: number): void {
    const widest = 1 / (this.variances[COMPONENTS - 1] + noise);
    for (let component = 0; component < COMPONENTS; component++) {
      const precision = 1 / (this.variances[component] + noise);
      for (let bin = 0; bin < BINS; bin++) {
        const exponent = Math.max((BIN_CENTRES[bin] * (widest - precision)) / 2, -100);
        this.likelihoods[bin * COMPONENTS + component] = precision * Math.exp(exponent);
      }
    }
  }

  private learn(shares: Float64Array): void {
    const { weights, likelihoods } = this;
    const growth = new Float64Array(COMPONENTS);
    for (let bin = 0; bin < BINS; bin++) {
      if (shares[bin] === 0) continue;
      const row = bin * COMPONENTS;
      let total = 0;
      for (let i = 0; i < COMPONENTS; i++) total += weights[i] * likelihoods[row + i];
      const scale = shares[bin] / total;
      for (let i = 0; i < COMPONENTS; i++) growth[i] += scale * likelihoods[row + i];
    }
    for (let i = 0; i < COMPONENTS; i++) weights[i] = weights[i] * growth[i] + MIN_WEIGHT;
  }

  /** Writes the posterior mean's gain for each bin, and returns the denoiser's mean divergence. */
  private tabulateGains(shares: Float64Array, noise: number): number {
    const gains = this.variances.map((variance) => variance / (variance + noise));
    let divergence = 0;
    for (let bin = 0; bin < BINS; bin++) {
      let total = 0;
      let first = 0;
      let second = 0;
      for (let i = 0; i < COMPONENTS; i++) {
        const odds = this.weights[i] * this.likelihoods[bin * COMPONENTS + i];
        total += odds;
        first += odds * gains[i];
        second += odds * gains[i] * gains[i];
      }
      const gain = first / total;
      const spread = second / total - gain * gain;
      this.table[bin] = gain;
      divergence += shares[bin] * (gain + (spread * BIN_CENTRES[bin]) / (2 * noise));
    }
    return divergence;
  }
}
