import { mean } from '../../../numeric/statistics';
import type { Moments } from './accumulator';
import { NOISE_FREQUENCY } from './closures';
import { Lattice } from './lattice';

/** A ring holds signal while it stands this many standard errors, and this share, above the floor. */
const SIGNIFICANCE = 3;
const MIN_EXCESS = 0.03;
/** Without noise, the floor is the rounding of single precision: this share of the peak power. */
const ROUNDING_FLOOR = 1e-12;
/** The signal sinks into the noise before the cutoff, which lies up to this share further out. */
const CUTOFF_MARGIN = 0.6;
const MIN_CUTOFF_BINS = 4;

/** A mean power spectrum with its noise bias taken off. */
export interface Power {
  readonly lattice: Lattice;
  /** ⟨|I|²⟩ − floor, which noise makes negative in places. */
  readonly signal: Float64Array;
  readonly floor: number;
  /** The spectra that were averaged. */
  readonly count: number;
}

type PowerSum = Pick<Moments, 'side' | 'count'> & { readonly power: ArrayLike<number> };

/** The mean over frames and tiles. White noise is measured in the corners of the spectrum. */
export function powerOf(tiles: readonly PowerSum[]): Power {
  const lattice = Lattice.of(tiles[0].side);
  const count = tiles.length * tiles[0].count;
  const total = new Float64Array(lattice.length);
  for (const { power } of tiles) {
    for (let at = 0; at < total.length; at++) total[at] += power[at] / count;
  }
  const floor = mean(total.filter((_, at) => lattice.radii[at] >= NOISE_FREQUENCY * lattice.side));
  return { lattice, signal: total.map((value) => value - floor), floor, count };
}

/** The frequency, in cycles a pixel and at most 0.5, at which the signal ends. */
export function estimateCutoff({ lattice, signal, floor, count }: Power): number {
  const rings = lattice.ringMeans(signal);
  const noise = Math.max(floor, ROUNDING_FLOOR * rings[1]);
  // The dark fringes of a double star are gaps, so the search runs inwards and looks at several rings.
  const span = Math.ceil(lattice.side / 32);
  const excessAt = (ring: number): number =>
    mean(rings.subarray(Math.max(ring - span + 1, 1), ring + 1)) / noise;
  const limitAt = (ring: number): number =>
    MIN_EXCESS + SIGNIFICANCE / Math.sqrt(Math.PI * ring * span * count);
  let end = lattice.side / 2;
  while (end > Math.max(span, MIN_CUTOFF_BINS) && !(excessAt(end) > limitAt(end))) end--;
  // The fainter the signal is halfway out, the sooner it sinks.
  const faintness = limitAt(end) / Math.max(excessAt(end >> 1) || 0, limitAt(end));
  return Math.min(
    ((1 + CUTOFF_MARGIN * Math.sqrt(Math.sqrt(faintness))) * end) / lattice.side,
    0.5,
  );
}

/** By ring: |⟨I⟩|², the power that the frames have in common, free of the bias of a finite mean. */
export function steadyRings(tiles: readonly Moments[]): Float64Array {
  const lattice = Lattice.of(tiles[0].side);
  const steady = new Float64Array(lattice.length);
  for (const { spectrum, power, count } of tiles) {
    for (let at = 0; at < steady.length; at++) {
      const coherent = spectrum.real[at] ** 2 + spectrum.imaginary[at] ** 2;
      steady[at] += (coherent - power[at]) / (count * (count - 1) * tiles.length);
    }
  }
  return lattice.ringMeans(steady);
}
