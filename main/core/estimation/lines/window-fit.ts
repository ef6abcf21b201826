import { levenbergMarquardt, type LeastSquaresFit } from '../../numeric/levenberg-marquardt';
import { dot } from '../../numeric/statistics';
import type { WeightedPolynomials } from '../../spectra/polynomials';
import type { Component } from './component';
import {
  baselinesOf,
  DEGREE_COST,
  devianceOver,
  excessOf,
  MIN_DEGREE,
  variancesOver,
  weigh,
  type Window,
} from './window';
import { WindowModel } from './window-model';

// Some components and a polynomial baseline, fitted to a stretch of the data. The baseline is linear,
// so it is projected out (Golub and Pereyra, 1973), and the covariance still allows for it. The
// weights follow the fitted level, which makes the fit that of greatest likelihood for photons.

const SOLVER = { maxIterations: 10, tolerance: 0.1 };
/** Each round takes new weights and a new degree. A fit with twice the χ² of noise gets fewer. */
const MAX_ROUNDS = { usual: 4, poor: 2 };
/** The fit is done again while any variance moves by more than this share. */
const WEIGHT_TOLERANCE = 0.2;
/** A fit whose deviance is this far above its rival's gets no further round. */
const HOPELESS = { factor: 1.5, margin: 100 };

/** Where a fit begins. */
export interface Guess {
  readonly components: readonly Component[];
  readonly degree: number;
  /** That of the fit which this one is to rival, if there is one. */
  readonly deviance?: number;
  /** Of the noise at each sample. */
  readonly variances: Float64Array;
}

export interface WindowFit extends Guess {
  readonly residual: Float64Array;
  readonly deviance: number;
  /** Over the parameters of each component in turn, in the order of `freeParameters`. */
  covariance(): Float64Array[];
}

/** The degree whose coefficients repay their cost best. */
function bestDegree(coefficients: readonly number[], cost: number): number {
  let [best, gain] = [Math.min(MIN_DEGREE, coefficients.length - 1), 0];
  for (let degree = best + 1; degree < coefficients.length; degree++) {
    gain += coefficients[degree] ** 2 - cost;
    if (gain > 0) [best, gain] = [degree, 0];
  }
  return best;
}

/** The least squares at fixed weights and a fixed degree. */
function solve(
  model: WindowModel,
  start: ArrayLike<number> | undefined,
  polynomials: WeightedPolynomials,
  degree: number,
): LeastSquaresFit {
  const levelled = (values: Float64Array, sign: number): Float64Array => {
    polynomials.project(weigh(values, polynomials.roots, sign), degree);
    return values;
  };
  const residuals = (parameters: Float64Array): Float64Array => {
    model.draw(parameters);
    return levelled(model.leftover.slice(), -1);
  };
  const jacobian = (): Float64Array[] => model.columns.map((column) => levelled(column, 1));
  const { limits } = model;
  return levenbergMarquardt(
    { ...limits, start: start ?? limits.start, residuals, jacobian },
    SOLVER,
  );
}

/** The best degree for what the components leave, and what that baseline leaves in turn. */
function takeBaseline(
  window: Window,
  leftover: Float64Array,
  polynomials: WeightedPolynomials,
): { degree: number; residual: Float64Array } {
  const { roots } = polynomials;
  const residual = weigh(leftover.slice(), roots);
  const rest = residual.slice();
  const coefficients = polynomials.project(rest, window.maxDegree);
  const degree = bestDegree(coefficients, DEGREE_COST * excessOf(window, dot(rest, rest)));
  polynomials.project(residual, degree);
  for (let i = 0; i < residual.length; i++) residual[i] = residual[i] / roots[i] || 0;
  return { degree, residual };
}

/** Fits the components, and chooses the baseline's degree. */
export function fitWindow(window: Window, guess: Guess): WindowFit {
  const model = new WindowModel(window, guess.components);
  const hopeless = HOPELESS.factor * (guess.deviance ?? Infinity) + HOPELESS.margin;
  let last: Pick<Guess, 'degree' | 'variances'> = {
    ...guess,
    degree: Math.min(guess.degree, window.maxDegree),
  };
  let start: Float64Array | undefined;
  for (let round = 1; ; round++) {
    const used = last.variances;
    const polynomials = baselinesOf(window, used);
    const { parameters, isConverged, covariance } = solve(model, start, polynomials, last.degree);
    model.draw(parameters);
    const { degree, residual } = takeBaseline(window, model.leftover, polynomials);
    const variances = variancesOver(window, residual);
    const deviance = devianceOver(window, residual);
    const isSteady = variances.every((now, i) => Math.abs(now / used[i] - 1) < WEIGHT_TOLERANCE);
    const rounds = excessOf(window, deviance) > 2 ? MAX_ROUNDS.poor : MAX_ROUNDS.usual;
    if (
      (isSteady && isConverged && degree === last.degree) ||
      deviance > hopeless ||
      round >= rounds
    ) {
      return {
        components: model.componentsAt(parameters),
        degree,
        variances,
        residual,
        deviance,
        covariance,
      };
    }
    [start, last] = [parameters, { degree, variances }];
  }
}
