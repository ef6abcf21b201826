// A smooth model of a blurred picture's power, with levels for each ring and sector of frequencies:
//
//   sector · (|H|² · scene[ring] + stray[ring]) / |∇|² + noise.
//
// The levels take up whatever a scene could explain, and leave to the kernel its ripples and zeros.
// Stray power is what does not pass through the kernel: its own error, and the camera's processing.

import type { Canvas } from './canvas';
import { linearAt } from '../../../signal/interpolation';
import { clamp, mean } from '../../../numeric/statistics';
import { frequencyOf } from '../../../signal/fourier';

/** More rings or sectors would let the scene's spectrum take the shape of a blur. */
const RINGS = 11;
/** Levels are interpolated in their logarithm, at this many steps from ring to ring. */
const STEPS = 8;
/** The rings span this many octaves of |∇|², down from its greatest value. */
const OCTAVES = 10;
const MAX_ROUGHNESS = 8;
const SECTORS = 12;
/** The degrees of freedom of the likelihood: a power many times the expected one is the scene's. */
const TAIL = 4;
const FIT_ROUNDS = 9;
/** Overshoots each multiplicative update, which is slow where noise rules. */
const OVERSHOOT = 1.3;
/** The first guess at the stray power, as a share of the scene's. */
const FIRST_STRAY = 1e-3;
/** Stray power grows only for an excess beyond this ratio, since a scene could often explain it too. */
const STRAY_PROOF = 1.05;
/** Keeps a level with no frequency where it is. */
const INERTIA = 1e-3;
/** The levels are fitted to all frequencies below this |∇|², and to about so many of the rest. */
const FULLY_FITTED = 0.1;
const FITTED_WANTED = 5000;

function ringOf(roughness: number): number {
  return Math.round(
    STEPS * (RINGS - 1) * clamp(1 + Math.log2(roughness / MAX_ROUGHNESS) / OCTAVES, 0, 1),
  );
}

/** Where each frequency of a half spectrum lies. */
export class Frequencies {
  /** |∇|² */
  readonly roughness: Float32Array;
  /** In steps. */
  readonly ring: Uint8Array;
  readonly sector: Uint8Array;
  /** The indices that the levels are fitted to, and how many frequencies each stands for. */
  readonly fitted: number[] = [];
  readonly weights: number[] = [];

  constructor({ grid, power }: Canvas) {
    const columns = (grid.width >> 1) + 1;
    const count = columns * grid.height;
    const stride = Math.floor(count / FITTED_WANTED) | 1;
    this.roughness = new Float32Array(count).fill(Infinity);
    this.ring = new Uint8Array(count);
    this.sector = new Uint8Array(count);
    for (let at = 1; at < count; at++) {
      const x = at % columns;
      const y = Math.floor(at / columns);
      const roughness = (this.roughness[at] = power.across[x] + power.down[y]);
      this.ring[at] = ringOf(roughness);
      const angle = Math.atan2(frequencyOf(y, grid.height), x / grid.width);
      this.sector[at] = (Math.round((SECTORS * angle) / Math.PI) + SECTORS) % SECTORS;
      const weight = roughness < FULLY_FITTED ? 1 : stride;
      if ((x + 2 * y) % weight > 0) continue;
      this.fitted.push(at);
      this.weights.push(weight);
    }
  }
}

/** The negative log likelihood of one frequency's power, but for a constant. */
export function surpriseOf(power: number, expected: number): number {
  const excess = 1 + power / (TAIL * expected);
  return Math.log(expected) + (TAIL + 1) * Math.log(excess);
}

/** Levels that are each multiplied by the ratio of seen to expected power among their frequencies. */
class Levels {
  /** At every step. */
  readonly values: Float64Array;
  private readonly logarithms: Float64Array;
  private readonly seen: Float64Array;
  private readonly expected: Float64Array;

  constructor(
    count: number,
    private readonly steps: number,
    start: number,
  ) {
    this.logarithms = new Float64Array(count).fill(Math.log(start));
    this.values = new Float64Array(steps * (count - 1) + 1).fill(start);
    this.seen = new Float64Array(this.values.length);
    this.expected = new Float64Array(this.values.length);
  }

  /** Notes a frequency of whose power these levels supply `share`. */
  tally(index: number, share: number, ratio: number): void {
    this.seen[index] += share * ratio;
    this.expected[index] += share;
  }

  update(): void {
    const { logarithms, values, steps } = this;
    for (let knot = 0; knot < logarithms.length; knot++) {
      const ratio = this.around(knot, this.seen) / this.around(knot, this.expected);
      logarithms[knot] += OVERSHOOT * Math.log(ratio);
    }
    for (let i = 0; i < values.length; i++) values[i] = Math.exp(linearAt(logarithms, i / steps));
    this.seen.fill(0);
    this.expected.fill(0);
  }

  private around(knot: number, tallies: Float64Array): number {
    let total = INERTIA;
    for (let i = 0; i < tallies.length; i++) {
      total += Math.max(1 - Math.abs(i / this.steps - knot), 0) * tallies[i];
    }
    return total;
  }
}

export class SceneSpectrum {
  private readonly scene: Levels;
  private readonly stray: Levels;
  private readonly sectors = new Levels(SECTORS, 1, 1);

  /**
   * @param gains |H|²
   * @param level A first guess at the power of the scene's gradient.
   */
  constructor(
    private readonly frequencies: Frequencies,
    private readonly gains: Float32Array,
    private readonly noise: number,
    level: number,
  ) {
    this.scene = new Levels(RINGS, STEPS, level);
    this.stray = new Levels(RINGS, STEPS, FIRST_STRAY * level);
  }

  /** The power of the sharp scene's gradient. */
  levelAt(at: number): number {
    const { ring, sector } = this.frequencies;
    return this.scene.values[ring[at]] * this.sectors.values[sector[at]];
  }

  expectedAt(at: number): number {
    const { ring, sector, roughness } = this.frequencies;
    const level = this.scene.values[ring[at]] * this.gains[at] + this.stray.values[ring[at]];
    return (this.sectors.values[sector[at]] * level) / roughness[at] + this.noise;
  }

  /** The power that is not the blurred scene's, at the given |∇|². */
  strayAt(roughness: number): number {
    const typical = Math.exp(mean(this.sectors.values.map(Math.log)));
    return (typical * this.stray.values[ringOf(roughness)]) / roughness;
  }

  fit(powers: Float32Array, fitsStray: boolean): void {
    const { fitted, weights, ring, sector, roughness } = this.frequencies;
    const { scene, stray, sectors, gains, noise } = this;
    for (let round = 0; round < FIT_ROUNDS; round++) {
      const isSectorsTurn = round % 4 === 2;
      for (let i = 0; i < fitted.length; i++) {
        const at = fitted[i];
        const expected = this.expectedAt(at);
        const ratio = ((TAIL + 1) * powers[at]) / (TAIL * expected + powers[at]);
        if (isSectorsTurn) {
          sectors.tally(sector[at], weights[i] * (1 - noise / expected), ratio);
          continue;
        }
        const share = (weights[i] * sectors.values[sector[at]]) / (roughness[at] * expected);
        scene.tally(ring[at], share * gains[at] * scene.values[ring[at]], ratio);
        if (fitsStray) stray.tally(ring[at], share * stray.values[ring[at]], ratio / STRAY_PROOF);
      }
      for (const levels of [scene, stray, sectors]) levels.update();
    }
  }
}
