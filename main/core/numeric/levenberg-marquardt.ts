import { Cholesky } from './cholesky';
import { clamp, dot } from './statistics';

// Nonlinear least squares by Levenberg (1944) and Marquardt (1963): each step solves
// (JᵀJ + λ diag JᵀJ) δ = −Jᵀr. A parameter that presses on one of its bounds sits that step out.

const FIRST_DAMPING = 1e-3;
/** The damping falls by this factor after a good step, and rises by it after a bad one. */
const DAMPING_FACTOR = 8;
/** Past this no step is long enough to matter. */
const MAX_DAMPING = 1e8;
/** Keeps parameters that the data cannot tell apart solvable; their errors come out huge. */
const MIN_DAMPING = 1e-12;
/** About the square root of double precision, as suits a forward difference. */
const DIFFERENCE_STEP = 1e-7;

export interface LeastSquaresProblem {
  readonly start: ArrayLike<number>;
  readonly lower?: ArrayLike<number>;
  readonly upper?: ArrayLike<number>;
  /** Model less data, each over its standard deviation, in a new array. */
  residuals(parameters: Float64Array): Float64Array;
  /**
   * The residuals' derivatives, one array for each parameter; finite differences stand in for it.
   * It is asked only at the parameters that `residuals` was last given, so the two can share work.
   */
  jacobian?(parameters: Float64Array): readonly Float64Array[];
}

export interface LeastSquaresOptions {
  readonly maxIterations?: number;
  /** The fit ends once the next step would be shorter than this many standard errors. */
  readonly tolerance?: number;
}

export interface LeastSquaresFit {
  readonly parameters: Float64Array;
  readonly residuals: Float64Array;
  readonly chiSquare: number;
  readonly iterations: number;
  readonly isConverged: boolean;
  /**
   * (JᵀJ)⁻¹ by rows, with no regard to bounds. Where the deviations were not known, multiply it by
   * χ² over the degrees of freedom. A parameter with no effect has an infinite variance.
   */
  covariance(): Float64Array[];
}

interface Point {
  readonly parameters: Float64Array;
  readonly residuals: Float64Array;
  readonly chiSquare: number;
}

interface NormalEquations {
  /** The lower triangle of JᵀJ. */
  readonly matrix: readonly Float64Array[];
  /** −Jᵀr. */
  readonly descent: readonly number[];
}

function pointAt(problem: LeastSquaresProblem, wanted: ArrayLike<number>): Point {
  const { lower, upper } = problem;
  const parameters = new Float64Array(wanted).map((value, i) =>
    clamp(value, lower?.[i] ?? -Infinity, upper?.[i] ?? Infinity),
  );
  const residuals = problem.residuals(parameters);
  return { parameters, residuals, chiSquare: dot(residuals, residuals) };
}

function finiteDifferences(problem: LeastSquaresProblem, point: Point): Float64Array[] {
  return Array.from(point.parameters, (value, i) => {
    const size = DIFFERENCE_STEP * Math.max(Math.abs(value), 1);
    const step = value + size > (problem.upper?.[i] ?? Infinity) ? -size : size;
    const moved = point.parameters.slice().fill(value + step, i, i + 1);
    return problem.residuals(moved).map((residual, at) => (residual - point.residuals[at]) / step);
  });
}

function normalEquationsAt(problem: LeastSquaresProblem, point: Point): NormalEquations {
  const columns = problem.jacobian?.(point.parameters) ?? finiteDifferences(problem, point);
  const matrix = columns.map((column, i) =>
    new Float64Array(i + 1).map((_, k) => dot(column, columns[k])),
  );
  return { matrix, descent: columns.map((column) => -dot(column, point.residuals)) };
}

/** A held parameter gets a row and a column of the identity. */
function factorise({ matrix }: NormalEquations, isFree: boolean[], damping: number): Cholesky {
  const entry = (value: number, i: number, k: number): number => {
    if (!isFree[i] || !isFree[k]) return i === k ? 1 : 0;
    return i === k ? value * (1 + damping) : value;
  };
  return new Cholesky(matrix.map((row, i) => row.map((value, k) => entry(value, i, k))));
}

/** The damped step. A parameter on a bound that the step would cross is held, and the rest redone. */
function stepFrom(
  { lower, upper }: LeastSquaresProblem,
  { parameters }: Point,
  equations: NormalEquations,
  damping: number,
): Float64Array {
  const { matrix, descent } = equations;
  const isBlocked = (move: number, i: number): boolean =>
    move !== 0 && parameters[i] === (move < 0 ? lower : upper)?.[i];
  const isFree = descent.map((slope, i) => matrix[i][i] > 0 && !isBlocked(slope, i));
  for (;;) {
    const right = descent.map((slope, i) => (isFree[i] ? slope : 0));
    const step = factorise(equations, isFree, damping).solve(right);
    const blocked = step.findIndex((move, i) => isFree[i] && isBlocked(move, i));
    if (blocked < 0) return step;
    isFree[blocked] = false;
  }
}

function covarianceOf(equations: NormalEquations): Float64Array[] {
  const hasEffect = equations.matrix.map((row, i) => row[i] > 0);
  const factors = factorise(equations, hasEffect, MIN_DAMPING);
  return hasEffect.map((isKnown, i) => {
    const row = factors.inverseRow(i);
    if (!isKnown || !(row[i] > 0)) row[i] = Infinity;
    return row;
  });
}

/** The parameters of least χ² near the start, within their bounds. */
export function levenbergMarquardt(
  problem: LeastSquaresProblem,
  { maxIterations = 50, tolerance = 0.01 }: LeastSquaresOptions = {},
): LeastSquaresFit {
  let point = pointAt(problem, problem.start);
  let equations = normalEquationsAt(problem, point);
  let damping = FIRST_DAMPING;
  let [iterations, isConverged] = [0, false];
  // A step of t standard errors lowers χ² by t² times the variance of one residual.
  const isShort = (step: Float64Array): boolean =>
    dot(step, equations.descent) <= (tolerance ** 2 * point.chiSquare) / point.residuals.length;
  while (iterations < maxIterations && damping < MAX_DAMPING) {
    const step = stepFrom(problem, point, equations, damping);
    isConverged = isShort(step) && isShort(stepFrom(problem, point, equations, MIN_DAMPING));
    if (isConverged) break;
    iterations++;
    const from = point.parameters;
    const trial = pointAt(
      problem,
      step.map((move, i) => from[i] + move),
    );
    if (trial.chiSquare < point.chiSquare) {
      point = trial;
      equations = normalEquationsAt(problem, point);
      damping = Math.max(damping / DAMPING_FACTOR, MIN_DAMPING);
    } else damping = Math.max(damping * DAMPING_FACTOR, FIRST_DAMPING);
  }
  isConverged ||= damping >= MAX_DAMPING && Number.isFinite(point.chiSquare);
  return { ...point, iterations, isConverged, covariance: () => covarianceOf(equations) };
}

/** The standard error of each parameter. */
export function standardErrors(covariance: readonly Float64Array[]): number[] {
  return covariance.map((row, i) => Math.sqrt(row[i]));
}

/** The standard error of a function of the parameters, from its gradient: √(gᵀ C g). */
export function propagatedError(
  covariance: readonly Float64Array[],
  gradient: readonly number[],
): number {
  let variance = 0;
  gradient.forEach((first, i) =>
    gradient.forEach((second, k) => {
      if (first !== 0 && second !== 0) variance += first * covariance[i][k] * second;
    }),
  );
  return Math.sqrt(Math.max(variance, 0));
}
