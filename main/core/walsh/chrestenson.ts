/**
 * The Vilenkin–Chrestenson transform in natural order, in place and unnormalised:
 * c_k = Σ x_n exp(sign · 2πi Σ_j k_j n_j / base), which is a small Fourier transform on each digit.
 */
export function chrestensonTransform(
  real: Float64Array,
  imaginary: Float64Array,
  base: number,
  sign: 1 | -1,
): void {
  const angleOf = (index: number): number =>
    (sign * 2 * Math.PI * Math.floor(index / base) * (index % base)) / base;
  const cosines = Float64Array.from({ length: base * base }, (_, i) => Math.cos(angleOf(i)));
  const sines = Float64Array.from({ length: base * base }, (_, i) => Math.sin(angleOf(i)));
  const inputReal = new Float64Array(base);
  const inputImaginary = new Float64Array(base);

  function transformDigit(start: number, span: number): void {
    for (let n = 0; n < base; n++) {
      inputReal[n] = real[start + n * span];
      inputImaginary[n] = imaginary[start + n * span];
    }
    for (let k = 0; k < base; k++) {
      let sumReal = inputReal[0];
      let sumImaginary = inputImaginary[0];
      for (let n = 1, entry = k * base + 1; n < base; n++, entry++) {
        sumReal += inputReal[n] * cosines[entry] - inputImaginary[n] * sines[entry];
        sumImaginary += inputReal[n] * sines[entry] + inputImaginary[n] * cosines[entry];
      }
      real[start + k * span] = sumReal;
      imaginary[start + k * span] = sumImaginary;
    }
  }

  for (let span = 1; span < real.length; span *= base) {
    for (let block = 0; block < real.length; block += span * base) {
      for (let start = block; start < block + span; start++) transformDigit(start, span);
    }
  }
}
