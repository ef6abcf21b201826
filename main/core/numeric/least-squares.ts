import { Cholesky } from './cholesky';
import { dot } from './statistics';

/** Weighted least squares for two unknowns: target ≈ a · first + b · second. */
export class PairFit {
  private firstFirst = 0;
  private firstSecond = 0;
  private secondSecond = 0;
  private firstTarget = 0;
  private secondTarget = 0;

  add(first: number, second: number, target: number, weight = 1): void {
    this.firstFirst += weight * first * first;
    this.firstSecond += weight * first * second;
    this.secondSecond += weight * second * second;
    this.firstTarget += weight * first * target;
    this.secondTarget += weight * second * target;
  }

  /** The standard error of b, where each weight is 1 over a variance. */
  secondError(): number {
    const determinant = this.firstFirst * this.secondSecond - this.firstSecond ** 2;
    return Math.sqrt(this.firstFirst / determinant);
  }

  /**
   * `explained` is the fall in the squared misfit.
   * @param damping Holds an unknown at zero where the data says little about it.
   */
  solve(damping: number): { a: number; b: number; explained: number } {
    const { firstSecond, firstTarget, secondTarget } = this;
    const first = this.firstFirst + damping;
    const second = this.secondSecond + damping;
    const determinant = first * second - firstSecond ** 2;
    if (!(determinant > 0)) return { a: 0, b: 0, explained: 0 };
    const a = (second * firstTarget - firstSecond * secondTarget) / determinant;
    const b = (first * secondTarget - firstSecond * firstTarget) / determinant;
    return { a, b, explained: a * firstTarget + b * secondTarget };
  }
}

/** The same for a few more unknowns. */
export class LinearFit {
  /** The lower triangle of the normal matrix, by rows. */
  private readonly products: Float64Array[];
  private readonly targets: Float64Array;

  constructor(private readonly count: number) {
    this.products = Array.from({ length: count }, () => new Float64Array(count));
    this.targets = new Float64Array(count);
  }

  /** Takes the first `count` regressors. */
  add(regressors: Float64Array, target: number, weight = 1): void {
    const { count, products, targets } = this;
    for (let row = 0; row < count; row++) {
      const weighted = weight * regressors[row];
      targets[row] += weighted * target;
      const sums = products[row];
      for (let k = 0; k <= row; k++) sums[k] += weighted * regressors[k];
    }
  }

  /** The normal matrix of the first `free` unknowns. Its inverse is their covariance. */
  factorise(damping: number, free = this.count): Cholesky {
    const damped = (row: Float64Array, i: number): Float64Array =>
      row.map((product, k) => (k === i ? product + damping : product));
    return new Cholesky(this.products.slice(0, free).map(damped));
  }

  /** As `PairFit.solve`, with a damping above zero, for the first `free` unknowns alone. */
  solve(damping: number, free = this.count): { unknowns: number[]; explained: number } {
    const unknowns = this.factorise(damping, free).solve(this.targets);
    return { unknowns: [...unknowns], explained: dot(unknowns, this.targets) };
  }
}
