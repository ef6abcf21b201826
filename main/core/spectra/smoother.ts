/** Room to work in. On a long row, new arrays cost more than the sums do. */
export const rowsOf = (count: number, length: number): Float64Array[] =>
  Array.from({ length: count }, () => new Float64Array(length));

/**
 * Whittaker's smoother (1923): the curve z that minimises Σ w (y − z)² + stiffness · Σ (Δ²z)². The
 * system has five diagonals, and is solved as L D Lᵀ. The last argument is room for the curve and for
 * the two lower diagonals of L.
 */
export function smoothCurve(
  values: ArrayLike<number>,
  weights: ArrayLike<number>,
  stiffness: number,
  [curve, near, far] = rowsOf(3, values.length),
): Float64Array {
  const count = values.length;
  // The stiffness of the second difference that starts at a sample, and at the two before it.
  let [last, lastButOne] = [0, 0];
  // What the columns so far take from the next two pivots, from the entry between them, and from the data.
  let [fromPivot, fromNextPivot, fromNear, fromValue, fromNextValue] = [0, 0, 0, 0, 0];
  for (let i = 0; i < count; i++) {
    const own = i + 2 < count ? stiffness : 0;
    const inverse = 1 / (weights[i] + own + 4 * last + lastButOne - fromPivot);
    const below = -2 * (own + last) - fromNear;
    const value = values[i] * weights[i] - fromValue;
    near[i] = below * inverse;
    far[i] = own * inverse;
    curve[i] = value * inverse;
    fromPivot = fromNextPivot + near[i] * below;
    fromNextPivot = far[i] * own;
    fromNear = near[i] * own;
    fromValue = fromNextValue + near[i] * value;
    fromNextValue = far[i] * value;
    lastButOne = last;
    last = own;
  }
  for (let i = count - 1, next = 0, afterNext = 0; i >= 0; i--) {
    curve[i] -= near[i] * next + far[i] * afterNext;
    afterNext = next;
    next = curve[i];
  }
  return curve;
}
