import { createMatrix, invertPositiveDefinite } from '../../numeric/hermitian';
import { dot } from '../../numeric/statistics';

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
  private readonly products: Float64Array;
  private readonly targets: Float64Array;

  constructor(private readonly count: number) {
    this.products = new Float64Array(count ** 2);
    this.targets = new Float64Array(count);
  }

  /** Takes the first `count` regressors. */
  add(regressors: Float64Array, target: number, weight = 1): void {
    const { count, products, targets } = this;
    for (let row = 0; row < count; row++) {
      const weighted = weight * regressors[row];
      targets[row] += weighted * target;
      for (let k = 0; k <= row; k++) products[row * count + k] += weighted * regressors[k];
    }
  }

  /** As `PairFit.solve`, with a damping above zero. Unknowns after the first `free` stay at zero. */
  solve(damping: number, free = this.count): { unknowns: number[]; explained: number } {
    const matrix = createMatrix(free);
    matrix.real.forEach((_, i) => {
      const [row, column] = [Math.floor(i / free), i % free];
      const product = this.products[Math.max(row, column) * this.count + Math.min(row, column)];
      matrix.real[i] = product + (row === column ? damping : 0);
    });
    invertPositiveDefinite(matrix);
    const unknowns = Array.from(this.targets, (_, row) =>
      dot(matrix.real.subarray(row * free, (row + 1) * free), this.targets),
    );
    return { unknowns, explained: dot(unknowns, this.targets) };
  }
}
