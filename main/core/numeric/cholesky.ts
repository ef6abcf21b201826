/** Solves a small symmetric system by Cholesky's factorisation, in its root-free form L D Lᵀ. */
export class Cholesky {
  /** L below the diagonal, and D on it. */
  private readonly rows: Float64Array[] = [];

  /** @param matrix By rows, of which only the lower triangle is read. */
  constructor(matrix: readonly Float64Array[]) {
    const { rows } = this;
    for (let i = 0; i < matrix.length; i++) {
      const row = matrix[i].slice(0, i + 1);
      for (let j = 0; j < i; j++) for (let k = 0; k < j; k++) row[j] -= row[k] * rows[j][k];
      for (let j = 0; j < i; j++) {
        row[i] -= row[j] ** 2 / rows[j][j];
        row[j] /= rows[j][j];
      }
      rows.push(row);
    }
  }

  solve(right: ArrayLike<number>): Float64Array {
    const { rows } = this;
    const x = new Float64Array(rows.length);
    for (let i = 0; i < x.length; i++) {
      x[i] = right[i];
      for (let k = 0; k < i; k++) x[i] -= rows[i][k] * x[k];
    }
    for (let i = x.length - 1; i >= 0; i--) {
      x[i] /= rows[i][i];
      for (let k = i + 1; k < x.length; k++) x[i] -= rows[k][i] * x[k];
    }
    return x;
  }

  /** Of a normal or information matrix, this is one unknown's covariance with each of them. */
  inverseRow(index: number): Float64Array {
    return this.solve(new Float64Array(this.rows.length).fill(1, index, index + 1));
  }
}
