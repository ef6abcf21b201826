import { clamp } from '../../../numeric/statistics';
import { linearAt } from '../../../signal/interpolation';
import type { Moments } from './accumulator';
import type { Field, Lattice } from './lattice';
import { steadyRings, type Power } from './power';
import { apertureTransfer } from './transfer';

/** Keeps the division by ⟨|H|²⟩ finite. */
const MIN_TRANSFER = 1e-9;

/** Puts the modulus at the geometric mean of the mean frame's and a single frame's. */
const STEADY_POWER = 0.25;

/** The optics that the modulus is corrected for. */
export interface Optics {
  /** ⟨|H|²⟩ over the lattice. */
  readonly transfer: Float64Array;
  /** In cycles a pixel. */
  readonly cutoff: number;
}

/** The object's spectrum, with how far each frequency stands clear of the noise, from 0 to 1. */
export interface ObjectSpectrum extends Field {
  readonly trust: Float64Array;
}

export function scaledField({ real, imaginary }: Field, gains: ArrayLike<number>): Field {
  return {
    real: real.map((value, at) => value * gains[at]),
    imaginary: imaginary.map((value, at) => value * gains[at]),
  };
}

/** |O|² = ⟨|I|²⟩ / ⟨|H|²⟩. Without a transfer function, it is the power of one noiseless frame. */
export function objectSpectrum(
  power: Power,
  phasors: Field,
  transfer?: Float64Array,
): ObjectSpectrum {
  const { lattice, signal, floor, count } = power;
  const rings = lattice.ringMeans(signal);
  const uncertainty = floor / Math.sqrt(count);
  const isPassed = (at: number): boolean => !transfer || transfer[at] > MIN_TRANSFER;
  const moduli = signal.map((value, at) =>
    isPassed(at) ? Math.sqrt(Math.max(value, 0) / (transfer?.[at] ?? 1)) : 0,
  );
  const trust = signal.map((_, at) => {
    const level = linearAt(rings, lattice.radii[at]);
    const hasPhase = phasors.real[at] !== 0 || phasors.imaginary[at] !== 0;
    return level > 0 && hasPhase && isPassed(at) ? level / (level + uncertainty) : 0;
  });
  return { ...scaledField(phasors, moduli), trust };
}

export function apertureGains({ radii, side }: Lattice, cutoff: number): Float64Array {
  return Float64Array.from(radii, (radius) => apertureTransfer(radius / (cutoff * side)));
}

/**
 * The spectrum with its noisy frequencies turned down, which is the ε of ⟨|H|²⟩ + ε set ring by ring
 * from the noise, and tapered by an aperture if one is given.
 */
export function dampedSpectrum(spectrum: ObjectSpectrum, taper?: Float64Array): Field {
  return scaledField(
    spectrum,
    spectrum.trust.map((trust, at) => Math.sqrt(trust) * (taper?.[at] ?? 1)),
  );
}

/**
 * Gains that hold each ring of a patch near the power that its frames have in common. The rest may be
 * speckle, but may as well be noise that is not white, as in compressed video, and the bispectrum of
 * a window gathers such noise into a dot at its centre.
 */
export function steadyGains(tile: Moments, { lattice, signal }: Power): Float64Array {
  const all = lattice.ringMeans(signal);
  const gains = steadyRings([tile]).map((steady, ring) =>
    all[ring] > 0 ? clamp(steady / all[ring], 0, 1) ** STEADY_POWER : 0,
  );
  return Float64Array.from(lattice.radii, (radius) => linearAt(gains, radius));
}
