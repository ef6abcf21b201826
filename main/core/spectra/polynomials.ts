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
  /** The same without the weights, which may be 0. */
  private readonly plain: Float64Array[] = [];

  constructor(private readonly roots: Float64Array) {}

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

  /** The polynomial with coefficients from `project`, with no weights. */
  curve(coefficients: readonly number[]): Float64Array {
    const curve = new Float64Array(this.roots.length);
    coefficients.forEach((amount, order) => subtractMultiple(curve, -amount, this.plain[order]));
    return curve;
  }

  private extend(): void {
    const { rows, plain, roots } = this;
    const { length } = roots;
    const last = plain.at(-1);
    const next = new Float64Array(length);
    const row = new Float64Array(length);
    for (let i = 0; i < length; i++) {
      next[i] = last ? last[i] * (i / length - 0.5) : 1;
      row[i] = next[i] * roots[i];
    }
    for (let order = Math.max(rows.length - 2, 0); order < rows.length; order++) {
      const overlap = dot(row, rows[order]);
      subtractMultiple(row, overlap, rows[order]);
      subtractMultiple(next, overlap, plain[order]);
    }
    const scale = 1 / (Math.sqrt(dot(row, row)) || Infinity);
    for (let i = 0; i < length; i++) {
      row[i] *= scale;
      next[i] *= scale;
    }
    rows.push(row);
    plain.push(next);
  }
}
