/** A square complex matrix, by rows. */
export interface ComplexMatrix {
  readonly order: number;
  readonly real: Float64Array;
  readonly imaginary: Float64Array;
}

export function createMatrix(order: number): ComplexMatrix {
  return { order, real: new Float64Array(order ** 2), imaginary: new Float64Array(order ** 2) };
}

/** Gauss–Jordan elimination in place. A positive definite matrix has real pivots and needs no swaps. */
export function invertPositiveDefinite({ order, real, imaginary }: ComplexMatrix): void {
  for (let pivot = 0; pivot < order; pivot++) {
    const top = pivot * order;
    const scale = 1 / real[top + pivot];
    real[top + pivot] = 1;
    imaginary[top + pivot] = 0;
    for (let i = top; i < top + order; i++) {
      real[i] *= scale;
      imaginary[i] *= scale;
    }
    for (let row = 0; row < order ** 2; row += order) {
      if (row === top) continue;
      const [factorReal, factorImaginary] = [real[row + pivot], imaginary[row + pivot]];
      real[row + pivot] = imaginary[row + pivot] = 0;
      for (let k = 0; k < order; k++) {
        real[row + k] -= factorReal * real[top + k] - factorImaginary * imaginary[top + k];
        imaginary[row + k] -= factorReal * imaginary[top + k] + factorImaginary * real[top + k];
      }
    }
  }
}
