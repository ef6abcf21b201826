import { Cholesky } from '../../../numeric/cholesky';
import { leastBy } from '../../../numeric/extremes';
import { clamp, dot, median, quantile } from '../../../numeric/statistics';
import type { PowerSample } from './periodogram';

// power = |H|² · exp(level + sector − slope · ln 10f − softness · (2πf)²) + exp(noise): a scene whose
// power falls as a power of the frequency f, under a blur and white noise. Softness is the variance
// of a Gaussian blur in pixels². Straight edges light up single directions, so each sector of
// directions has a level of its own.
const [LEVEL, SLOPE, NOISE, FIRST_SECTOR] = [0, 1, 3, 4];
export const SOFTNESS = 2;
/** More follow a scene's straight edges, and could also take the place of a smear. */
const SECTORS = 48;

/** What photographs lead one to expect of each coefficient, and how firmly. */
const USUAL_SLOPE = 2.4;
const PRECISIONS = { slope: 1, sector: 0.5, other: 1e-6 };
/** The tail of the likelihood: a power many times the expected one is an oddity of the scene. */
const TAIL = 4;
const MAX_STEPS = 40;
/** A step that promises less log likelihood than this cannot change which blur wins. */
const SETTLED = 0.1;
/** In its logarithm. Where the noise hardly shows, its Newton step is wild. */
const MAX_NOISE_STEP = 2;
const TINY = Number.EPSILON ** 2;

export interface PowerFit {
  readonly coefficients: Float64Array;
  /** The negative log likelihood, 0 for a perfect match. */
  readonly cost: number;
  readonly gradient: Float64Array;
  /** The lower triangle of Fisher's information matrix. */
  readonly information: readonly Float64Array[];
}

interface Terms {
  readonly slope: number;
  readonly softness: number;
  /** The index of its sector's coefficient. */
  readonly sector: number;
}

function termsOf({ x, y, radius }: PowerSample): Terms {
  const sector = (Math.round((SECTORS * Math.atan2(y, x)) / Math.PI) + SECTORS) % SECTORS;
  const softness = -((2 * Math.PI * radius) ** 2);
  return { slope: -Math.log(10 * radius), softness, sector: FIRST_SECTOR + sector };
}

function scenePower(coefficients: Float64Array, { slope, softness, sector }: Terms): number {
  const shape = slope * coefficients[SLOPE] + softness * coefficients[SOFTNESS];
  return Math.exp(coefficients[LEVEL] + coefficients[sector] + shape);
}

/** The scene's power and the noise's at any frequency. */
export function predictPower({ coefficients }: PowerFit, sample: PowerSample): [number, number] {
  return [scenePower(coefficients, termsOf(sample)), Math.exp(coefficients[NOISE])];
}

/** The fit as the prior alone sees it. */
function priorAt(coefficients: Float64Array): PowerFit {
  const precisions = coefficients
    .map(() => PRECISIONS.sector)
    .fill(PRECISIONS.other, 0, FIRST_SECTOR);
  precisions[SLOPE] = PRECISIONS.slope;
  const offsets = coefficients.map((value, i) => (i === SLOPE ? value - USUAL_SLOPE : value));
  const gradient = offsets.map((offset, i) => offset * precisions[i]);
  const information = Array.from(precisions, (precision, i) =>
    new Float64Array(precisions.length).fill(precision, i, i + 1),
  );
  return { coefficients, cost: dot(gradient, offsets) / 2, gradient, information };
}

/** The Newton step, with the softness held where it would otherwise fall below 0. */
function stepFrom({ coefficients, information, gradient }: PowerFit): Float64Array {
  const system = new Cholesky(information);
  const free = system.solve(gradient);
  if (free[SOFTNESS] <= coefficients[SOFTNESS]) return free;
  const response = system.inverseRow(SOFTNESS);
  const excess = (free[SOFTNESS] - coefficients[SOFTNESS]) / response[SOFTNESS];
  return free.map((move, i) => move - excess * response[i]);
}

/** Fits the scene and the noise to a power spectrum, for one candidate blur after another. */
export class PowerModel {
  private readonly terms: Terms[];
  private readonly unknowns: number;

  constructor(private readonly samples: readonly PowerSample[]) {
    this.terms = samples.map(termsOf);
    const isRings = this.terms.every(({ sector }) => sector === FIRST_SECTOR);
    this.unknowns = FIRST_SECTOR + (isRings ? 1 : SECTORS);
  }

  private firstGuess(softness: number): Float64Array {
    const low = this.samples.filter(({ radius }) => radius <= 0.02 + this.samples[0].radius);
    const levels = low.map(({ power, radius }) => power * (10 * radius) ** USUAL_SLOPE);
    const guess = new Float64Array(this.unknowns);
    guess[LEVEL] = Math.log(median(levels) + TINY);
    guess[SLOPE] = USUAL_SLOPE;
    guess[SOFTNESS] = softness;
    guess[NOISE] = Math.log(
      quantile(
        this.samples.map(({ power }) => power),
        0.15,
      ) + TINY,
    );
    return guess;
  }

  private assess(gains: Float64Array, coefficients: Float64Array): PowerFit {
    const prior = priorAt(coefficients);
    const { gradient, information } = prior;
    const noise = Math.exp(coefficients[NOISE]);
    const change = new Float64Array(FIRST_SECTOR);
    let { cost } = prior;
    for (let index = 0; index < gains.length; index++) {
      const { power, weight } = this.samples[index];
      const terms = this.terms[index];
      const signal = gains[index] * scenePower(coefficients, terms);
      const ratio = power / (signal + noise) + Number.EPSILON;
      const tempered = (TAIL + ratio) / (TAIL + 1);
      cost += weight * ((TAIL + 1) * Math.log(tempered) - Math.log(ratio));
      const pull = weight * (1 - ratio / tempered);
      const share = signal / (signal + noise);
      change[LEVEL] = share;
      change[SLOPE] = share * terms.slope;
      change[SOFTNESS] = share * terms.softness;
      change[NOISE] = 1 - share;
      const ofSector = information[terms.sector];
      gradient[terms.sector] += pull * share;
      ofSector[terms.sector] += weight * share * share;
      for (let i = 0; i < FIRST_SECTOR; i++) {
        const row = information[i];
        gradient[i] += pull * change[i];
        ofSector[i] += weight * share * change[i];
        for (let j = 0; j <= i; j++) row[j] += weight * change[i] * change[j];
      }
    }
    return { coefficients, cost, gradient, information };
  }

  /**
   * Fisher scoring, with the step shortened until it gains.
   * @param gainAt The blur's |H|².
   * @param start An earlier fit, or a first guess of the softness.
   */
  fit(
    gainAt: (sample: PowerSample) => number,
    start: PowerFit | number = 0,
    steps = MAX_STEPS,
  ): PowerFit {
    const gains = Float64Array.from(this.samples, gainAt);
    let best = this.assess(
      gains,
      typeof start === 'number' ? this.firstGuess(start) : start.coefficients,
    );
    for (let step = 0, length = 1; step < steps; step++) {
      const move = stepFrom(best);
      if (!(dot(move, best.gradient) * length > SETTLED)) break;
      move[NOISE] = clamp(move[NOISE], -MAX_NOISE_STEP, MAX_NOISE_STEP);
      const tried = this.assess(
        gains,
        best.coefficients.map((value, i) => value - length * move[i]),
      );
      length = tried.cost < best.cost ? Math.min(1, 2 * length) : length / 4;
      if (tried.cost < best.cost) best = tried;
    }
    return best;
  }

  /** The fit with no blur but the softness. Its cost has several minima, so several starts are tried. */
  fitSoftness(): PowerFit {
    const fits = [0, 2, 10, 50].map((softness) => this.fit(() => 1, softness));
    return leastBy(fits, ({ cost }) => cost);
  }
}
