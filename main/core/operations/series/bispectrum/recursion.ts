// Phase recursion of the bispectrum, or speckle masking (Lohmann, Weigelt and Wirnitzer, 1983).

import type { Evidence } from './closures';
import { createField, type Field } from './lattice';

/**
 * Unit phasors e^(iφ), from the origin outwards. Each is the weighted sum of what every triple with
 * two known phases says, by φ(u + v) = φ(u) + φ(v) − β(u, v). Unknown phasors are 0 and add nothing.
 */
export function recursivePhases({ lattice, band, closures, anchors }: Evidence): Field {
  const { origin, length, radii } = lattice;
  const phasors = createField(length);
  const { real, imaginary } = phasors;
  for (const at of lattice.outwards()) {
    if (radii[at] >= band) break;
    let sumReal = anchors.real[at];
    let sumImaginary = anchors.imaginary[at];
    for (const closure of closures) {
      const vReal = real[origin + closure.step];
      const vImaginary = imaginary[origin + closure.step];
      const before = at - closure.step;
      const after = at + closure.step;
      if (before >= 0 && before < length) {
        const re = real[before] * vReal - imaginary[before] * vImaginary;
        const im = real[before] * vImaginary + imaginary[before] * vReal;
        sumReal += re * closure.real[before] + im * closure.imaginary[before];
        sumImaginary += im * closure.real[before] - re * closure.imaginary[before];
      }
      if (after >= 0 && after < length) {
        const re = real[after] * vReal + imaginary[after] * vImaginary;
        const im = imaginary[after] * vReal - real[after] * vImaginary;
        sumReal += re * closure.real[at] - im * closure.imaginary[at];
        sumImaginary += im * closure.real[at] + re * closure.imaginary[at];
      }
    }
    const modulus = Math.hypot(sumReal, sumImaginary);
    real[at] = modulus > 0 ? sumReal / modulus : 1;
    imaginary[at] = modulus > 0 ? sumImaginary / modulus : 0;
    if (lattice.x(at) > 0) continue;
    // The column x = 0 holds both of ±u, and φ is odd.
    real[2 * origin - at] = real[at];
    imaginary[2 * origin - at] = -imaginary[at];
  }
  return phasors;
}
