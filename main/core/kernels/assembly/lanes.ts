// Lines are transformed four at a time, one in each lane of a vector. One element of such a line is
// four real parts followed by four imaginary parts.

export const FLOAT: usize = 4;
export const VECTOR: usize = 16;
export const ELEMENT: usize = 32;

/** @inline */
export function realAt(element: usize): v128 {
  return v128.load(element);
}

/** @inline */
export function imaginaryAt(element: usize): v128 {
  return v128.load(element, 16);
}

/** @inline */
export function storeElement(element: usize, real: v128, imaginary: v128): void {
  v128.store(element, real);
  v128.store(element, imaginary, 16);
}

/** @inline */
export function plus(first: v128, second: v128): v128 {
  return f32x4.add(first, second);
}

/** @inline */
export function minus(first: v128, second: v128): v128 {
  return f32x4.sub(first, second);
}

/** @inline */
export function times(first: v128, second: v128): v128 {
  return f32x4.mul(first, second);
}

/** first · second + sum, rounded once where the build and the processor allow. @inline */
export function addTimes(first: v128, second: v128, sum: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return f32x4.relaxed_madd(first, second, sum);
  return plus(times(first, second), sum);
}

/** Stores the product with the complex number at `factor`, a pair of floats. @inline */
export function storeProduct(element: usize, real: v128, imaginary: v128, factor: usize): void {
  const cosine = v128.load32_splat(factor);
  const sine = v128.load32_splat(factor, 4);
  v128.store(element, minus(times(real, cosine), times(imaginary, sine)));
  v128.store(element, plus(times(real, sine), times(imaginary, cosine)), 16);
}

/** Takes four vectors as the rows of a matrix, and stores its columns at four addresses. @inline */
// prettier-ignore
export function storeTransposed(
  a: v128, b: v128, c: v128, d: v128,
  first: usize, second: usize, third: usize, fourth: usize,
): void {
  const lowAB = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
  const lowCD = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const highAB = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const highCD = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  v128.store(first, v128.shuffle<f64>(lowAB, lowCD, 0, 2));
  v128.store(second, v128.shuffle<f64>(lowAB, lowCD, 1, 3));
  v128.store(third, v128.shuffle<f64>(highAB, highCD, 0, 2));
  v128.store(fourth, v128.shuffle<f64>(highAB, highCD, 1, 3));
}

/** As `storeTransposed`, at evenly spaced addresses. @inline */
export function storeColumns(a: v128, b: v128, c: v128, d: v128, start: usize, step: usize): void {
  storeTransposed(a, b, c, d, start, start + step, start + 2 * step, start + 3 * step);
}

/** Transposes a 4 × 4 tile of floats. The steps are the distances between rows. @inline */
export function transposeTile(source: usize, gap: usize, target: usize, step: usize): void {
  const first = v128.load(source);
  const second = v128.load(source + gap);
  const third = v128.load(source + 2 * gap);
  const fourth = v128.load(source + 3 * gap);
  storeColumns(first, second, third, fourth, target, step);
}

/** @inline */
export function sumOfLanes(lanes: v128): f32 {
  const pairs = plus(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}
