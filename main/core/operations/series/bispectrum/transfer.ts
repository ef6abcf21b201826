// The speckle transfer function ⟨|H|²⟩ (Labeyrie, 1970). The model joins the short-exposure OTF of
// Fried (1966) to a speckle term, and is fitted to the spectral ratio of von der Lühe (1984).
// Each estimate lies over a lattice, and is 1 at the origin.

import { leastBy } from '../../../numeric/extremes';
import { mean } from '../../../numeric/statistics';
import { linearAt } from '../../../signal/interpolation';
import type { Moments } from './accumulator';
import type { Lattice } from './lattice';
import { steadyRings, type Power } from './power';

/** The phase structure function is 6.88 (r / r₀)^(5/3). */
const STRUCTURE_FACTOR = 6.88;
/** Past the seeing limit, ⟨|H|²⟩ is 0.435 (r₀ / D)² times the aperture's transfer function. */
const SPECKLE_FACTOR = 0.435;
/** Fried's allowance for centring, 1 − q^(1/3), would reach 0 at the cutoff, where it does not hold. */
const MIN_UNTILTED_SHARE = 0.25;
/** Stars keep at least this share of the model's power, even where a long exposure blurs the speckles. */
const MIN_POINT_POWER = 0.05;
/** D / r₀ from 0.5 to 100. */
const TURBULENCES = Array.from({ length: 110 }, (_, step) => 0.5 * 1.05 ** step);

/** The transfer function of a round aperture, at a share of its cutoff. */
export function apertureTransfer(share: number): number {
  return share < 1 ? (2 / Math.PI) * (Math.acos(share) - share * Math.sqrt(1 - share * share)) : 0;
}

/** A star's power spectrum, carried onto another lattice by bilinear interpolation. */
export function measuredTransfer({ lattice: from, signal }: Power, lattice: Lattice): Float64Array {
  const ratio = from.side / lattice.side;
  return Float64Array.from(lattice.radii, (_, at) => {
    const column = lattice.x(at) * ratio;
    const row = lattice.y(at) * ratio + from.side / 2;
    const [left, top] = [
      Math.min(Math.floor(column), from.columns - 2),
      Math.min(Math.floor(row), from.side - 2),
    ];
    const along = (start: number): number =>
      signal[start] + (column - left) * (signal[start + 1] - signal[start]);
    const [upper, lower] = [top, top + 1].map((y) => along(y * from.columns + left));
    return Math.max(upper + (row - top) * (lower - upper), 0) / signal[from.origin];
  });
}

/** The two parts of ⟨|H|²⟩ for Kolmogorov turbulence: |⟨H⟩|² of centred frames, and the speckles. */
function kolmogorovParts(share: number, turbulence: number): { steady: number; speckled: number } {
  const untilted = Math.max(1 - Math.cbrt(share), MIN_UNTILTED_SHARE);
  const coherent = Math.exp(-STRUCTURE_FACTOR * (share * turbulence) ** (5 / 3) * untilted);
  const aperture = apertureTransfer(share);
  const level = SPECKLE_FACTOR / (turbulence ** 2 + SPECKLE_FACTOR);
  return { steady: coherent * aperture ** 2, speckled: (1 - coherent) * level * aperture };
}

/** D / r₀ from the spectral ratio |⟨I⟩|² / ⟨|I|²⟩, in which the object cancels. */
export function estimateTurbulence(
  tiles: readonly Moments[],
  power: Power,
  cutoff: number,
): number {
  const { lattice, signal, floor } = power;
  const [above, below] = [steadyRings(tiles), lattice.ringMeans(signal)];
  return leastBy(TURBULENCES, (turbulence) => {
    let error = 0;
    for (let ring = 1; ring < cutoff * lattice.side; ring++) {
      if (below[ring] <= floor) continue;
      const parts = kolmogorovParts(ring / (cutoff * lattice.side), turbulence);
      error +=
        (above[ring] / below[ring] - parts.steady / (parts.steady + parts.speckled)) ** 2 / ring;
    }
    return error;
  });
}

export function modelTransfer(lattice: Lattice, turbulence: number, cutoff: number): Float64Array {
  return Float64Array.from(lattice.radii, (radius) => {
    const { steady, speckled } = kolmogorovParts(radius / (cutoff * lattice.side), turbulence);
    return steady + speckled;
  });
}

/** For unresolved stars, whose own power is about the same in every ring: the data's ring means. */
export function ringTransfer({ lattice, signal }: Power): Float64Array {
  const rings = lattice.ringMeans(signal);
  return Float64Array.from(
    lattice.radii,
    (radius) => Math.max(linearAt(rings, radius), 0) / rings[0],
  );
}

/** Whether the power far beyond the seeing limit is about what unresolved stars would leave there. */
export function showsPoints(
  { radii, side }: Lattice,
  rings: Float64Array,
  model: Float64Array,
  cutoff: number,
): boolean {
  const isTested = (_: number, at: number): boolean =>
    Math.abs(radii[at] / (cutoff * side) - 0.5) < 0.15;
  return mean(rings.filter(isTested)) > MIN_POINT_POWER * mean(model.filter(isTested));
}
