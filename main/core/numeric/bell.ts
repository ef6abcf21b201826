/** A Gaussian's full width at half height, in deviations. */
export const FWHM_PER_SIGMA = Math.sqrt(8 * Math.LN2);

/** A Gaussian of height 1 at whole steps, out to `reach` deviations on each side of its centre. */
export function bellCurve(deviation: number, reach: number): Float64Array {
  const radius = Math.ceil(reach * deviation);
  if (radius === 0) return Float64Array.of(1);
  const heightAt = (index: number): number => Math.exp(-0.5 * ((index - radius) / deviation) ** 2);
  return Float64Array.from({ length: 2 * radius + 1 }, (_, index) => heightAt(index));
}
