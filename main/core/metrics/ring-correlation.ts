// Fourier ring correlation (Saxton and Baumeister, 1982): the correlation of two independent
// pictures of one scene, ring by ring in frequency. It falls to zero where noise takes over.
import { NO_SHIFT, type Shift } from '../data/dataset';
import { createPlane, type Plane, type Size } from '../data/plane';
import { mean, standardDeviation } from '../numeric/statistics';
import { fastSize } from '../signal/fast-size';
import { forwardTransform, frequencyOf, NYQUIST, type HalfSpectrum } from '../signal/fourier';
import { taperInto, taperOf } from '../signal/windows';

/** The frame's own edges are common to both pictures, and would correlate at every frequency. */
const TAPER = 0.125;
/** Rings are at least two bins wide, and few enough that the curve needs no smoothing. */
const RINGS = { minBins: 2, maxCount: 64 };

export interface Ring {
  /** The middle of the ring, in cycles a pixel. */
  readonly frequency: number;
  readonly correlation: number;
  /** How many independent complex samples the ring holds. */
  readonly samples: number;
}

/** The correlation below which a ring counts as unresolved. */
export const RING_THRESHOLDS = {
  /** Nieuwenhuizen and others, 2013. */
  'one-seventh': (): number => 1 / 7,
  /** Van Heel and Schatz, 2005: half a bit of information in each sample of the sum. */
  'half-bit': ({ samples }: Ring): number =>
    (0.2071 + 1.9102 / Math.sqrt(samples)) / (1.2071 + 0.9102 / Math.sqrt(samples)),
} as const;

function spectrumOf(plane: Plane, padded: Size): HalfSpectrum {
  const scaling = { level: mean(plane.data), gain: 1 / (standardDeviation(plane.data) || 1) };
  return forwardTransform(taperInto(plane, taperOf(plane, TAPER), scaling, createPlane(padded)));
}

/**
 * The rings of two planes of one size, from the lowest frequency to 0.5 cycles a pixel.
 * Those of single rows are bands of frequencies.
 * @param drift The shift for which second(x + drift) ≈ first(x). It is taken out.
 */
export function ringCorrelation(first: Plane, second: Plane, drift: Shift = NO_SHIFT): Ring[] {
  const padded = fastSize(first);
  const [a, b] = [first, second].map((plane) => spectrumOf(plane, padded));
  const bins = NYQUIST * (first.height > 1 ? Math.min(first.width, first.height) : first.width);
  const count = Math.max(1, Math.min(RINGS.maxCount, Math.floor(bins / RINGS.minBins)));
  const sums = Array.from({ length: count }, () => ({ cross: 0, first: 0, second: 0, bins: 0 }));
  for (let at = 1; at < a.real.length; at++) {
    const across = (at % a.columns) / a.width;
    const down = frequencyOf(Math.floor(at / a.columns), a.height);
    const ring = sums[Math.floor((count * Math.sqrt(across ** 2 + down ** 2)) / NYQUIST)];
    // The first column holds each frequency twice.
    if (!ring || (across === 0 && down < 0)) continue;
    const real = a.real[at] * b.real[at] + a.imaginary[at] * b.imaginary[at];
    const imaginary = a.imaginary[at] * b.real[at] - a.real[at] * b.imaginary[at];
    const turn = 2 * Math.PI * (across * drift.dx + down * drift.dy);
    ring.cross += real * Math.cos(turn) + imaginary * Math.sin(turn);
    ring.first += a.real[at] ** 2 + a.imaginary[at] ** 2;
    ring.second += b.real[at] ** 2 + b.imaginary[at] ** 2;
    ring.bins++;
  }
  const unpaddedShare = first.data.length / (padded.width * padded.height);
  return sums.map((ring, index) => ({
    frequency: (NYQUIST * (index + 0.5)) / count,
    correlation: ring.cross / Math.sqrt(ring.first * ring.second) || 0,
    samples: Math.max(1, ring.bins * unpaddedShare),
  }));
}

/**
 * The frequency, in cycles a pixel, at which the correlation first falls below a threshold for two
 * rings running. It is 0 where the pictures share nothing, and undefined where it never falls.
 */
export function ringCutoff(
  rings: readonly Ring[],
  threshold: (ring: Ring) => number = RING_THRESHOLDS['one-seventh'],
): number | undefined {
  const margins = rings.map((ring) => ring.correlation - threshold(ring));
  const below = margins.findIndex((margin, index) => margin < 0 && !(margins[index + 1] >= 0));
  if (below < 0) return undefined;
  if (below === 0) return 0;
  const share = margins[below - 1] / (margins[below - 1] - margins[below]);
  const start = rings[below - 1].frequency;
  return start + share * (rings[below].frequency - start);
}
