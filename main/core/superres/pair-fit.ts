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
