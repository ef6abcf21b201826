// The Voigt profile, a Gaussian convolved with a Lorentzian, is Re w(z) / (σ√2π) for the Faddeeva
// function w at z = (x + iγ) / (σ√2). Near the centre w is Weideman's rational series (SIAM J. Numer.
// Anal. 31, 1994), and further out its asymptotic series.

import { FWHM_PER_SIGMA } from '../numeric/bell';

/** With these, both series are good to about 1e-7 of the peak. */
const TERMS = 18;
const ASYMPTOTIC_RADIUS = 5;
const POLE = Math.sqrt(TERMS / Math.SQRT2);
const INVERSE_ROOT_PI = 1 / Math.sqrt(Math.PI);

/** The cosine coefficients of (L² + t²) exp(−t²), with t = L tan(θ / 2). */
const COEFFICIENTS = Float64Array.from({ length: TERMS }, (_, index) => {
  const points = 2 * TERMS;
  let total = 0;
  for (let point = 1 - points; point < points; point++) {
    const angle = (Math.PI * point) / points;
    const t = POLE * Math.tan(angle / 2);
    total += (POLE ** 2 + t * t) * Math.exp(-t * t) * Math.cos((index + 1) * angle);
  }
  return total / (2 * points);
});

/** Re w, Re w′, Im w′ and Re w″, where a loop over samples can have them with no allocation. */
const faddeeva = new Float64Array(4);

function setNearCentre(x: number, y: number): void {
  // u = 1 / (L − iz), and the series is in (L + iz) / (L − iz) = 2Lu − 1.
  const size = (POLE + y) * (POLE + y) + x * x;
  const uRe = (POLE + y) / size;
  const uIm = x / size;
  const ratioRe = 2 * POLE * uRe - 1;
  const ratioIm = 2 * POLE * uIm;
  let sumRe = 0;
  let sumIm = 0;
  for (let term = TERMS - 1; term >= 0; term--) {
    const next = sumRe * ratioRe - sumIm * ratioIm + COEFFICIENTS[term];
    sumIm = sumRe * ratioIm + sumIm * ratioRe;
    sumRe = next;
  }
  const innerRe = 2 * (sumRe * uRe - sumIm * uIm) + INVERSE_ROOT_PI;
  const innerIm = 2 * (sumRe * uIm + sumIm * uRe);
  const re = innerRe * uRe - innerIm * uIm;
  const im = innerRe * uIm + innerIm * uRe;
  // w′ = 2i/√π − 2zw, and w″ = −2(w + zw′).
  faddeeva[0] = re;
  faddeeva[1] = -2 * (x * re - y * im);
  faddeeva[2] = 2 * (INVERSE_ROOT_PI - x * im - y * re);
  faddeeva[3] = -2 * (re + x * faddeeva[1] - y * faddeeva[2]);
}

/** Of z⁻¹, z⁻³, … in w√π / i. */
const ASYMPTOTIC = Float64Array.of(1, 1 / 2, 3 / 4, 15 / 8);

function setFarOut(x: number, y: number): void {
  const uRe = x / (x * x + y * y);
  const uIm = -y / (x * x + y * y);
  let re = uRe * INVERSE_ROOT_PI;
  let im = uIm * INVERSE_ROOT_PI;
  faddeeva[0] = faddeeva[1] = faddeeva[2] = faddeeva[3] = 0;
  for (let term = 0; term < ASYMPTOTIC.length; term++) {
    const power = 2 * term + 1;
    const nextRe = re * uRe - im * uIm;
    const nextIm = re * uIm + im * uRe;
    faddeeva[0] -= ASYMPTOTIC[term] * im;
    faddeeva[1] += ASYMPTOTIC[term] * power * nextIm;
    faddeeva[2] -= ASYMPTOTIC[term] * power * nextRe;
    re = nextRe * uRe - nextIm * uIm;
    im = nextRe * uIm + nextIm * uRe;
    faddeeva[3] -= ASYMPTOTIC[term] * power * (power + 1) * im;
  }
}

/** A profile of unit area along a row, and its derivatives by each of its parameters. */
export interface VoigtRows {
  readonly value: Float64Array;
  readonly byPosition: Float64Array;
  readonly byVariance: Float64Array;
  readonly byLorentz: Float64Array;
}

/**
 * Fills the first `count` entries of the rows, at whole steps from `offset` past the centre.
 * @param lorentz The Lorentzian's half width at half height.
 */
export function drawVoigt(
  rows: VoigtRows,
  offset: number,
  count: number,
  variance: number,
  lorentz: number,
): void {
  const { value, byPosition, byVariance, byLorentz } = rows;
  const unit = 1 / Math.sqrt(2 * variance);
  const height = unit * INVERSE_ROOT_PI;
  const y = lorentz * unit;
  for (let i = 0; i < count; i++) {
    const x = (offset + i) * unit;
    if (x * x + y * y < ASYMPTOTIC_RADIUS * ASYMPTOTIC_RADIUS) setNearCentre(x, y);
    else setFarOut(x, y);
    value[i] = height * faddeeva[0];
    byPosition[i] = -height * unit * faddeeva[1];
    byLorentz[i] = -height * unit * faddeeva[2];
    byVariance[i] = 0.5 * height * unit * unit * faddeeva[3];
  }
}

/** The full width at half height, to 0.02% (Olivero and Longbothum, 1977). */
export function voigtWidth(variance: number, lorentz: number): number {
  const square = 0.8664 * lorentz * lorentz + FWHM_PER_SIGMA * FWHM_PER_SIGMA * variance;
  return 1.0692 * lorentz + Math.sqrt(Math.max(square, 0));
}
