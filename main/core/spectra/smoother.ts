/**
 * Whittaker's smoother: the curve z that minimises Σ w (y − z)² + stiffness · Σ (Δ²z)². The system
 * has five diagonals, and is solved as L D Lᵀ.
 */
export function smoothCurve(
  values: ArrayLike<number>,
  weights: ArrayLike<number>,
  stiffness: number,
): Float64Array {
  const count = values.length;
  const diagonal = new Float64Array(weights);
  const [first, second] = [new Float64Array(count), new Float64Array(count)];
  for (let i = 0; i + 2 < count; i++) {
    diagonal[i] += stiffness;
    diagonal[i + 1] += 4 * stiffness;
    diagonal[i + 2] += stiffness;
    first[i] -= 2 * stiffness;
    first[i + 1] -= 2 * stiffness;
    second[i] += stiffness;
  }
  const curve = new Float64Array(count);
  for (let i = 0; i < count; i++) curve[i] = values[i] * weights[i];
  for (let i = 0; i + 1 < count; i++) {
    const near = first[i] / diagonal[i];
    const far = second[i] / diagonal[i];
    diagonal[i + 1] -= near * first[i];
    curve[i + 1] -= near * curve[i];
    if (i + 2 === count) break;
    first[i + 1] -= near * second[i];
    diagonal[i + 2] -= far * second[i];
    curve[i + 2] -= far * curve[i];
  }
  for (let i = count - 1, next = 0, afterNext = 0; i >= 0; i--) {
    curve[i] = (curve[i] - first[i] * next - second[i] * afterNext) / diagonal[i];
    afterNext = next;
    next = curve[i];
  }
  return curve;
}
