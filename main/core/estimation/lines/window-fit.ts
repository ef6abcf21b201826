import { levenbergMarquardt, type LeastSquaresFit } from '../../numeric/levenberg-marquardt';
import { clamp, dot, sum } from '../../numeric/statistics';
import { subtractMultiple, WeightedPolynomials } from '../../spectra/polynomials';
import { FWHM_PER_SIGMA } from '../../spectra/voigt';
import {
  drawComponent,
  integrate,
  PARAMETER_NAMES,
  seenWidth,
  type Component,
  type ParameterName,
  type Span,
} from './component';
import type { Instrument } from './instrument';
import { devianceOf, varianceAt, type LineNoise } from './line-noise';

// Some components and a polynomial baseline, fitted to a stretch of the data. The baseline is linear,
// so it is projected out (Golub and Pereyra, 1973), and the covariance still allows for it. The
// weights follow the fitted level, which makes the fit that of greatest likelihood for photons.

/** A parabola always, so that a bend too slight to detect cannot bias an area. */
export const MIN_DEGREE = 2;
const MAX_DEGREE = 12;
const SAMPLES_PER_DEGREE = 5;
const DEGREES_PER_WIDTH = 0.7;
/** The χ² that each further degree must explain. Noise does so about once in forty windows. */
export const DEGREE_COST = 5;
/** Noise alone does not give a window more than this χ² for each sample. */
const NOISE_ALLOWANCE = 1.5;
const MAX_ROUNDS = 4;
const HOPELESS_SHARE = 0.5;
const HOPELESS_MARGIN = 100;
/** The fit is done again while any deviation moves by more than this share. */
const WEIGHT_TOLERANCE = 0.1;
/** In one fit a component moves at most this many widths, and fills at most this share of the window. */
const MAX_MOVE = 1.5;
const MAX_SHARE_OF_WINDOW = 0.25;
const STRETCHES = [0.6, 1.6];
const SOLVER = { maxIterations: 10, tolerance: 0.1 };

export interface Window extends Span {
  readonly instrument: Instrument;
  /** Its factors are for this window alone. */
  readonly noise: LineNoise;
  readonly observed: Float32Array;
  readonly mask: Float32Array;
  /** The data less the components that are held as they are. */
  readonly target: Float64Array;
  /** What the error of the lines' shapes adds to the variance of each sample. */
  readonly shapeVariances: Float64Array;
  readonly maxDegree: number;
}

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

export const freeParameters = (component: Component): ParameterName[] =>
  PARAMETER_NAMES.filter((name) => component[name] !== undefined);

function boundsOf(component: Component, window: Window): Record<ParameterName, number[]> {
  const { area, position } = component;
  const { instrument, length } = window;
  const move = MAX_MOVE * seenWidth(component, instrument);
  const widest = MAX_SHARE_OF_WINDOW * length;
  return {
    area: area < 0 ? [-Infinity, 0] : [0, Infinity],
    position: [position - move, position + move],
    // Only a strong line can show that it is narrower than the PSF; a faint one would follow the noise.
    variance: [
      component.lorentz === undefined ? 0 : instrument.minVariance,
      (widest / FWHM_PER_SIGMA) ** 2,
    ],
    lorentz: [0, widest / 2],
    stretch: STRETCHES,
  };
}

/** The model's parameters as one list, and its derivatives by them. */
class Model {
  readonly columns: Float64Array[] = [];
  /** The target less the components, at the parameters last drawn. */
  readonly leftover: Float64Array;
  private readonly names: ParameterName[][];
  private readonly targets: Record<ParameterName, Float64Array>[];

  constructor(
    private readonly window: Window,
    private readonly template: readonly Component[],
  ) {
    this.leftover = new Float64Array(window.length);
    this.names = template.map(freeParameters);
    this.targets = this.names.map((names) => {
      const entries = names.map((name) => [name, new Float64Array(window.length)] as const);
      this.columns.push(...entries.map(([, column]) => column));
      return Object.fromEntries(entries) as Record<ParameterName, Float64Array>;
    });
  }

  list(valueOf: (component: Component, name: ParameterName) => number): number[] {
    return this.template.flatMap((each, i) => this.names[i].map((name) => valueOf(each, name)));
  }

  componentsAt(parameters: ArrayLike<number>): Component[] {
    let next = 0;
    return this.template.map((template, i) => {
      const component = { ...template };
      for (const name of this.names[i]) component[name] = parameters[next++];
      return component;
    });
  }

  draw(parameters: ArrayLike<number>): void {
    const { instrument, start, target } = this.window;
    for (const column of this.columns) column.fill(0);
    this.leftover.set(target);
    this.componentsAt(parameters).forEach((component, i) => {
      drawComponent(component, instrument, start, this.targets[i]);
      if (component.kind === 'edge') Object.values(this.targets[i]).forEach(integrate);
      subtractMultiple(this.leftover, component.area, this.targets[i].area);
    });
  }
}

/** Multiplies values by the roots of their weights, in place. */
export function weigh(values: Float64Array, roots: Float64Array, sign = 1): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] *= sign * roots[i];
  return values;
}

/** How many times more a window's χ² is than noise can account for, and at least 1. */
export function excessOf({ length }: Window, chiSquare: number): number {
  return Math.max(1, chiSquare / (NOISE_ALLOWANCE * length));
}

/** The highest degree that the samples support, and that cannot pass for a line of this width. */
export function maxDegreeOf(mask: Float32Array, width: number): number {
  const stiff = clamp((DEGREES_PER_WIDTH * mask.length) / width, MIN_DEGREE, MAX_DEGREE);
  return Math.floor(Math.min(sum(mask) / SAMPLES_PER_DEGREE, stiff));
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

function devianceOver(
  { noise, observed, mask, shapeVariances }: Window,
  residual: Float64Array,
): number {
  let deviance = 0;
  for (let i = 0; i < mask.length; i++) {
    if (mask[i] === 0) continue;
    const factor = noise.factors[i] + shapeVariances[i] / varianceAt(noise, observed[i]);
    deviance += devianceOf(noise, observed[i], observed[i] - residual[i]) / factor;
  }
  return deviance;
}

export function variancesOver(
  { noise, observed, shapeVariances }: Window,
  residual: Float64Array,
): Float64Array {
  const variances = new Float64Array(residual.length);
  for (let i = 0; i < variances.length; i++) {
    variances[i] =
      noise.factors[i] * varianceAt(noise, observed[i] - residual[i]) + shapeVariances[i];
  }
  return variances;
}

/** Fits the components, and chooses the baseline's degree. */
export function fitWindow(window: Window, guess: Guess): WindowFit {
  const { mask, maxDegree } = window;
  const model = new Model(window, guess.components);
  const [lower, upper] = [0, 1].map((end) =>
    model.list((each, name) => boundsOf(each, window)[name][end]),
  );
  let start: ArrayLike<number> = model.list((component, name) => component[name] ?? 0);
  let { variances } = guess;
  let degree = Math.min(guess.degree, maxDegree);
  for (let round = 1; ; round++) {
    const roots = variances.map((variance, i) => mask[i] / Math.sqrt(variance));
    const polynomials = new WeightedPolynomials(roots);
    const level = (values: Float64Array): Float64Array => {
      polynomials.project(values, degree);
      return values;
    };
    const residuals = (parameters: Float64Array): Float64Array => {
      model.draw(parameters);
      return level(weigh(model.leftover.slice(), roots, -1));
    };
    const jacobian = (): Float64Array[] =>
      model.columns.map((column) => level(weigh(column, roots)));
    const fit: LeastSquaresFit = levenbergMarquardt(
      { start, lower, upper, residuals, jacobian },
      SOLVER,
    );
    model.draw(fit.parameters);
    const rest = weigh(model.leftover.slice(), roots);
    const coefficients = polynomials.project(rest, maxDegree);
    const wanted = bestDegree(coefficients, DEGREE_COST * excessOf(window, dot(rest, rest)));
    const residual = model.leftover.slice();
    subtractMultiple(residual, 1, polynomials.curve(coefficients.slice(0, wanted + 1)));
    const used = variances;
    variances = variancesOver(window, residual);
    const isSteady = variances.every(
      (now, i) => Math.abs(now / used[i] - 1) < 2 * WEIGHT_TOLERANCE,
    );
    const deviance = devianceOver(window, residual);
    const isSettled = isSteady && wanted === degree && fit.isConverged;
    // A further round of a fit that is far from its rival, or from the noise, would change nothing.
    const isHopeless =
      deviance > (guess.deviance ?? Infinity) * (1 + HOPELESS_SHARE) + HOPELESS_MARGIN;
    if (isSettled || isHopeless || round >= (excessOf(window, deviance) > 2 ? 2 : MAX_ROUNDS)) {
      const components = model.componentsAt(fit.parameters);
      return {
        components,
        degree: wanted,
        variances,
        residual,
        deviance,
        covariance: fit.covariance,
      };
    }
    [start, degree] = [fit.parameters, wanted];
  }
}
