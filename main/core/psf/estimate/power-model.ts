import { clamp, dot, quantile } from '../../numeric/statistics';
import type { PowerSample } from './periodogram';

// The model is power = |H|² · exp(Σ coefficient · term) + noise: a scene whose power falls as a power
// of the frequency, with some softness and some direction of its own, under a blur and white noise.

const TERMS: readonly ((sample: PowerSample) => number)[] = [
  () => 1,
  ({ radius }) => -Math.log(10 * radius),
  // Its coefficient is the variance of a Gaussian blur, in pixels².
  ({ radius }) => -((2 * Math.PI * radius) ** 2),
  ({ x, y, radius }) => (x * x - y * y) / radius ** 2,
  ({ x, y, radius }) => (2 * x * y) / radius ** 2,
];
export const SOFTNESS = 2;
/** What photographs lead one to expect of each coefficient, and how firmly. The noise is last. */
const PRIOR_MEANS = [0, 2.4, 0, 0, 0, 0];
const PRIOR_PRECISIONS = [0, 1, 1e-4, 1, 1, 0];
const NOISE = TERMS.length;
const UNKNOWNS = NOISE + 1;
/** The tail of the likelihood: a power many times the expected one is an oddity of the scene. */
const TAIL = 4;
const MOST_STEPS = 40;
const SETTLED = 0.02;

export interface PowerFit {
  readonly coefficients: readonly number[];
  /** The negative log likelihood, 0 for a perfect match. */
  readonly cost: number;
  /** The information matrix of the coefficients. */
  readonly information: readonly Float64Array[];
}

/** Gaussian elimination, for a small positive definite matrix. */
export function solveLinear(matrix: readonly Float64Array[], right: ArrayLike<number>): number[] {
  const rows = matrix.map((row, index) => [...row, right[index]]);
  rows.forEach((pivot, column) => {
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[column] / pivot[column];
      for (let i = column; i < row.length; i++) row[i] -= factor * pivot[i];
    }
  });
  return rows.map((row, index) => row[rows.length] / row[index]);
}

/** Fits the scene and the noise to a power spectrum, for one candidate blur after another. */
export class PowerModel {
  private readonly terms: Float64Array[];

  constructor(readonly samples: readonly PowerSample[]) {
    this.terms = samples.map((sample) => Float64Array.from(TERMS, (term) => term(sample)));
  }

  /** The scene's power and the noise's at any frequency. */
  static predict({ coefficients }: PowerFit, sample: PowerSample): [number, number] {
    const exponent = TERMS.reduce((total, term, i) => total + coefficients[i] * term(sample), 0);
    return [Math.exp(exponent), Math.exp(coefficients[NOISE])];
  }

  private firstGuess(): number[] {
    const powers = this.samples.map(({ power }) => power + Number.EPSILON ** 2);
    const low = this.samples.filter(({ radius }) => radius <= 0.05 + this.samples[0].radius);
    const levels = low.map(({ power, radius }) => power * (10 * radius) ** PRIOR_MEANS[1]);
    const level = Math.log(quantile(levels, 0.5) + Number.EPSILON ** 2);
    return [level, ...PRIOR_MEANS.slice(1, NOISE), Math.log(quantile(powers, 0.15))];
  }

  private assess(gains: Float64Array, coefficients: number[]): PowerFit & { slope: number[] } {
    const noise = Math.exp(coefficients[NOISE]);
    const slope = coefficients.map((value, i) => PRIOR_PRECISIONS[i] * (value - PRIOR_MEANS[i]));
    let cost = slope.reduce(
      (total, pull, i) => total + (pull * (coefficients[i] - PRIOR_MEANS[i])) / 2,
      0,
    );
    const information = slope.map(() => new Float64Array(UNKNOWNS));
    const change = new Float64Array(UNKNOWNS);
    this.samples.forEach(({ power, weight }, index) => {
      const terms = this.terms[index];
      const signal = gains[index] * Math.exp(dot(terms, coefficients));
      const ratio = power / (signal + noise) + Number.EPSILON;
      cost += weight * ((TAIL + 1) * Math.log((TAIL + ratio) / (TAIL + 1)) - Math.log(ratio));
      const pull = weight * (1 - ((TAIL + 1) * ratio) / (TAIL + ratio));
      const share = signal / (signal + noise);
      for (let i = 0; i < NOISE; i++) change[i] = share * terms[i];
      change[NOISE] = 1 - share;
      for (let i = 0; i < UNKNOWNS; i++) {
        slope[i] += pull * change[i];
        for (let j = 0; j <= i; j++) information[i][j] += weight * change[i] * change[j];
      }
    });
    information.forEach((row, i) => {
      row[i] += PRIOR_PRECISIONS[i] + 1e-6;
      for (let j = 0; j < i; j++) information[j][i] = row[j];
    });
    return { coefficients, cost, information, slope };
  }

  /** Fisher scoring, with the step halved until it gains. `gainAt` is the blur's |H|². */
  fit(gainAt: (sample: PowerSample) => number, start?: PowerFit, steps = MOST_STEPS): PowerFit {
    const gains = Float64Array.from(this.samples, gainAt);
    let best = this.assess(gains, [...(start?.coefficients ?? this.firstGuess())]);
    for (let step = 0, length = 1; step < steps; step++) {
      const move = solveLinear(best.information, best.slope);
      if (!(dot(move, best.slope) * length > SETTLED)) break;
      const next = best.coefficients.map((value, i) => value - length * move[i]);
      next[SOFTNESS] = Math.max(0, next[SOFTNESS]);
      next[NOISE] = clamp(next[NOISE], best.coefficients[NOISE] - 2, best.coefficients[NOISE] + 2);
      const tried = this.assess(gains, next);
      length = tried.cost < best.cost ? Math.min(1, 2 * length) : length / 4;
      if (tried.cost < best.cost) best = tried;
    }
    return best;
  }
}
