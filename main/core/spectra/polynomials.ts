import { dot } from '../numeric/statistics';

/** Takes `amount` times `direction` from `values`. */
export function subtractMultiple(
  values: Float64Array,
  amount: number,
  direction: Float64Array,
): void {
  for (let i = 0; i < values.length; i++) values[i] -= amount * direction[i];
}

/**
 * The polynomials along a row that are orthonormal under given weights, by their three-term
 * recurrence (Forsythe, 1957). Each is held times the roots of the weights, as residuals are.
 */
export class WeightedPolynomials {
  private readonly rows: Float64Array[] = [];

  constructor(readonly roots: Float64Array) {}

  /** Takes the best polynomial of a degree out of weighted values, and returns its coefficients. */
  project(values: Float64Array, degree: number): number[] {
    while (this.rows.length <= degree) this.extend();
    const coefficients: number[] = [];
    for (let order = 0; order <= degree; order++) {
      coefficients.push(dot(values, this.rows[order]));
      subtractMultiple(values, coefficients[order], this.rows[order]);
    }
    return coefficients;
  }

  private extend(): void {
    const { rows, roots } = this;
    const { length } = roots;
    const row = (rows.at(-1) ?? roots).slice();
    for (let i = 0; rows.length > 0 && i < length; i++) row[i] *= i / length - 0.5;
    for (const lower of rows.slice(-2)) subtractMultiple(row, dot(row, lower), lower);
    const scale = 1 / (Math.sqrt(dot(row, row)) || Infinity);
    for (let i = 0; i < length; i++) row[i] *= scale;
    rows.push(row);
  }
}
