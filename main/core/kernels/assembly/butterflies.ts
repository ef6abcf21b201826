// Short forward transforms. Each reads elements `gap` bytes apart and writes them `step` bytes apart.
// `roots` lists exp(−2πik/radix) for k from 1, and `twiddles` the factors for the outputs from 1.
// Where `twiddled` is false those factors are all 1; it is a constant wherever these are inlined.

import { imaginaryAt, minus, plus, realAt, storeElement, storeProduct, times } from './lanes';

/** @inline */
function emit(element: usize, real: v128, imaginary: v128, twiddle: usize, twiddled: bool): void {
  if (twiddled) storeProduct(element, real, imaginary, twiddle);
  else storeElement(element, real, imaginary);
}

/** @inline */
// prettier-ignore
export function butterfly2(
  input: usize, gap: usize, output: usize, step: usize, twiddles: usize, twiddled: bool,
): void {
  const re0 = realAt(input), im0 = imaginaryAt(input);
  const re1 = realAt(input + gap), im1 = imaginaryAt(input + gap);
  storeElement(output, plus(re0, re1), plus(im0, im1));
  emit(output + step, minus(re0, re1), minus(im0, im1), twiddles, twiddled);
}

/** @inline */
// prettier-ignore
export function butterfly3(
  input: usize, gap: usize, output: usize, step: usize,
  roots: usize, twiddles: usize, twiddled: bool,
): void {
  const cosine = v128.load32_splat(roots), sine = v128.load32_splat(roots, 4);
  const re0 = realAt(input), im0 = imaginaryAt(input);
  const re1 = realAt(input + gap), im1 = imaginaryAt(input + gap);
  const re2 = realAt(input + 2 * gap), im2 = imaginaryAt(input + 2 * gap);
  const sumRe = plus(re1, re2), sumIm = plus(im1, im2);
  const oddRe = times(sine, minus(re1, re2)), oddIm = times(sine, minus(im1, im2));
  const evenRe = plus(re0, times(cosine, sumRe)), evenIm = plus(im0, times(cosine, sumIm));
  storeElement(output, plus(re0, sumRe), plus(im0, sumIm));
  emit(output + step, minus(evenRe, oddIm), plus(evenIm, oddRe), twiddles, twiddled);
  emit(output + 2 * step, plus(evenRe, oddIm), minus(evenIm, oddRe), twiddles + 8, twiddled);
}

/** @inline */
// prettier-ignore
export function butterfly4(
  input: usize, gap: usize, output: usize, step: usize, twiddles: usize, twiddled: bool,
): void {
  const re0 = realAt(input), im0 = imaginaryAt(input);
  const re2 = realAt(input + 2 * gap), im2 = imaginaryAt(input + 2 * gap);
  const sumRe02 = plus(re0, re2), sumIm02 = plus(im0, im2);
  const gapRe02 = minus(re0, re2), gapIm02 = minus(im0, im2);
  const re1 = realAt(input + gap), im1 = imaginaryAt(input + gap);
  const re3 = realAt(input + 3 * gap), im3 = imaginaryAt(input + 3 * gap);
  const sumRe13 = plus(re1, re3), sumIm13 = plus(im1, im3);
  const gapRe13 = minus(re1, re3), gapIm13 = minus(im1, im3);
  storeElement(output, plus(sumRe02, sumRe13), plus(sumIm02, sumIm13));
  emit(output + 2 * step, minus(sumRe02, sumRe13), minus(sumIm02, sumIm13), twiddles + 8, twiddled);
  emit(output + step, plus(gapRe02, gapIm13), minus(gapIm02, gapRe13), twiddles, twiddled);
  emit(output + 3 * step, minus(gapRe02, gapIm13), plus(gapIm02, gapRe13), twiddles + 16, twiddled);
}

/** @inline */
function blend(first: v128, firstWeight: usize, second: v128, secondWeight: usize): v128 {
  const weightedFirst = times(first, v128.load32_splat(firstWeight));
  return plus(weightedFirst, times(second, v128.load32_splat(secondWeight)));
}

/** @inline */
// prettier-ignore
export function butterfly5(
  input: usize, gap: usize, output: usize, step: usize,
  roots: usize, twiddles: usize, twiddled: bool,
): void {
  const cos1 = roots, sin1 = roots + 4, cos2 = roots + 8, sin2 = roots + 12, sin4 = roots + 28;
  const re1 = realAt(input + gap), im1 = imaginaryAt(input + gap);
  const re4 = realAt(input + 4 * gap), im4 = imaginaryAt(input + 4 * gap);
  const sumRe14 = plus(re1, re4), sumIm14 = plus(im1, im4);
  const gapRe14 = minus(re1, re4), gapIm14 = minus(im1, im4);
  const re2 = realAt(input + 2 * gap), im2 = imaginaryAt(input + 2 * gap);
  const re3 = realAt(input + 3 * gap), im3 = imaginaryAt(input + 3 * gap);
  const sumRe23 = plus(re2, re3), sumIm23 = plus(im2, im3);
  const gapRe23 = minus(re2, re3), gapIm23 = minus(im2, im3);
  const re0 = realAt(input), im0 = imaginaryAt(input);
  storeElement(output, plus(re0, plus(sumRe14, sumRe23)), plus(im0, plus(sumIm14, sumIm23)));

  const evenRe1 = plus(re0, blend(sumRe14, cos1, sumRe23, cos2));
  const evenIm1 = plus(im0, blend(sumIm14, cos1, sumIm23, cos2));
  const oddRe1 = blend(gapRe14, sin1, gapRe23, sin2), oddIm1 = blend(gapIm14, sin1, gapIm23, sin2);
  emit(output + step, minus(evenRe1, oddIm1), plus(evenIm1, oddRe1), twiddles, twiddled);
  emit(output + 4 * step, plus(evenRe1, oddIm1), minus(evenIm1, oddRe1), twiddles + 24, twiddled);

  const evenRe2 = plus(re0, blend(sumRe14, cos2, sumRe23, cos1));
  const evenIm2 = plus(im0, blend(sumIm14, cos2, sumIm23, cos1));
  const oddRe2 = blend(gapRe14, sin2, gapRe23, sin4), oddIm2 = blend(gapIm14, sin2, gapIm23, sin4);
  emit(output + 2 * step, minus(evenRe2, oddIm2), plus(evenIm2, oddRe2), twiddles + 8, twiddled);
  emit(output + 3 * step, plus(evenRe2, oddIm2), minus(evenIm2, oddRe2), twiddles + 16, twiddled);
}

/** Transforms of two and then of three. Since 2 and 3 are coprime, no twiddle lies between. @inline */
// prettier-ignore
export function butterfly6(
  input: usize, gap: usize, output: usize, step: usize,
  roots: usize, twiddles: usize, twiddled: bool,
): void {
  const re2 = realAt(input + 2 * gap), re5 = realAt(input + 5 * gap);
  const im2 = imaginaryAt(input + 2 * gap), im5 = imaginaryAt(input + 5 * gap);
  const sumRe1 = plus(re2, re5), sumIm1 = plus(im2, im5), gapRe1 = minus(re2, re5), gapIm1 = minus(im2, im5);
  const re4 = realAt(input + 4 * gap), re1 = realAt(input + gap);
  const im4 = imaginaryAt(input + 4 * gap), im1 = imaginaryAt(input + gap);
  const sumRe2 = plus(re4, re1), sumIm2 = plus(im4, im1), gapRe2 = minus(re4, re1), gapIm2 = minus(im4, im1);
  const re0 = realAt(input), re3 = realAt(input + 3 * gap);
  const im0 = imaginaryAt(input), im3 = imaginaryAt(input + 3 * gap);
  const sumRe0 = plus(re0, re3), sumIm0 = plus(im0, im3), gapRe0 = minus(re0, re3), gapIm0 = minus(im0, im3);
  const cosine = v128.load32_splat(roots, 8), sine = v128.load32_splat(roots, 12);

  const sumsRe = plus(sumRe1, sumRe2), sumsIm = plus(sumIm1, sumIm2);
  const oddRe1 = times(sine, minus(sumRe1, sumRe2)), oddIm1 = times(sine, minus(sumIm1, sumIm2));
  const evenRe1 = plus(sumRe0, times(cosine, sumsRe)), evenIm1 = plus(sumIm0, times(cosine, sumsIm));
  storeElement(output, plus(sumRe0, sumsRe), plus(sumIm0, sumsIm));
  emit(output + 4 * step, minus(evenRe1, oddIm1), plus(evenIm1, oddRe1), twiddles + 24, twiddled);
  emit(output + 2 * step, plus(evenRe1, oddIm1), minus(evenIm1, oddRe1), twiddles + 8, twiddled);

  const gapsRe = plus(gapRe1, gapRe2), gapsIm = plus(gapIm1, gapIm2);
  const oddRe2 = times(sine, minus(gapRe1, gapRe2)), oddIm2 = times(sine, minus(gapIm1, gapIm2));
  const evenRe2 = plus(gapRe0, times(cosine, gapsRe)), evenIm2 = plus(gapIm0, times(cosine, gapsIm));
  emit(output + 3 * step, plus(gapRe0, gapsRe), plus(gapIm0, gapsIm), twiddles + 16, twiddled);
  emit(output + step, minus(evenRe2, oddIm2), plus(evenIm2, oddRe2), twiddles, twiddled);
  emit(output + 5 * step, plus(evenRe2, oddIm2), minus(evenIm2, oddRe2), twiddles + 32, twiddled);
}
