// The error that a scan is expected to leave in a typical scene, for ranking plans. A sensor folds a
// set of fine frequencies onto each of its own. A Wiener filter recovers each of them against the noise,
// and against those of the others that the positions fail to tell apart from it.

import type { Shift } from '../../data/dataset';
import type { Size } from '../../data/plane';
import { sum } from '../../numeric/statistics';
import { pixelFootprint, powerTransfer, type Optics } from '../../operators/sampling/footprint';
import { confusionOf } from '../../scan/patterns';
import { MAX_FACTOR } from '../../scan/plan';

/** A photograph, with its brightest point at 1: its mean, its deviation, and how fast its power falls. */
export const TYPICAL_SCENE = { level: 0.45, contrast: 0.25, slope: 2.4 };
/** Sensor frequencies sampled from 0 to 0.5, closer together near 0, where the power is. */
const FREQUENCIES = 10;

interface Wave {
  /** The share of a frame's coefficients, coarsest first, that must be read to measure it. */
  readonly share: number;
  /** Its part of the scene's variance, and its part of white noise. */
  readonly variance: number;
  readonly area: number;
  /** What a frame holds of it; 0 if it is too fine for the result's grid. */
  readonly signal: number;
  /** The same, with the waves that are confused with it. */
  readonly mixture: number;
}

interface AxisBin {
  readonly frequency: number;
  readonly width: number;
  readonly folded: readonly { frequency: number; transfer: number }[];
}

function binsAlong(length: number, optics: Optics): AxisBin[] {
  if (length === 1) return [{ frequency: 0, width: 1, folded: [{ frequency: 0, transfer: 1 }] }];
  const footprint = pixelFootprint(optics, MAX_FACTOR);
  return Array.from({ length: FREQUENCIES }, (_, bin) => {
    const [from, to] = [bin, bin + 1].map((edge) => 0.5 * (edge / FREQUENCIES) ** 2);
    const frequency = (from + to) / 2;
    const folded = Array.from({ length: MAX_FACTOR }, (_unused, alias) => {
      const fine = frequency + alias - MAX_FACTOR / 2;
      return { frequency: fine, transfer: powerTransfer(footprint, fine / MAX_FACTOR) };
    });
    return { frequency, width: 2 * (to - from), folded };
  });
}

/** `confusionOf` for every difference between two of the folded waves, looked up. */
function confusionsOf(positions: readonly Shift[]): (across: number, down: number) => number {
  const offsets = Array.from({ length: 2 * MAX_FACTOR }, (_, i) => i - MAX_FACTOR);
  const table = offsets.map((down) =>
    offsets.map((across) => confusionOf(positions, across, down)),
  );
  return (across, down) => table[down + MAX_FACTOR][across + MAX_FACTOR];
}

/** In zigzag order, the coefficients up to a frequency fill a triangle. */
function shareFor(across: number, down: number, isLine: boolean): number {
  const diagonal = 2 * (across + down);
  if (isLine) return diagonal;
  return diagonal < 1 ? diagonal ** 2 / 2 : 1 - (2 - diagonal) ** 2 / 2;
}

function wavesOf(
  positions: readonly Shift[],
  factor: number,
  sensor: Size & { optics: Optics },
): Wave[] {
  const isLine = sensor.height === 1;
  const confusion = confusionsOf(positions);
  // The mean over a scene's rows, which a line sensor sees, falls as fast as the scene does.
  const powerAt = (u: number, v: number): number =>
    (u * u + v * v + sensor.width ** -2) ** (-TYPICAL_SCENE.slope / 2);
  const columns = binsAlong(sensor.width, sensor.optics);
  return binsAlong(sensor.height, sensor.optics).flatMap((row) =>
    columns.flatMap((column) => {
      const area = row.width * column.width;
      const share = shareFor(column.frequency, row.frequency, isLine);
      const set = row.folded.flatMap((v, y) =>
        column.folded.map((u, x) => {
          const variance = area * powerAt(u.frequency, v.frequency);
          const isHeld = 2 * Math.max(Math.abs(u.frequency), Math.abs(v.frequency)) < factor;
          const seen = variance * u.transfer * v.transfer;
          return { x, y, variance, seen, signal: isHeld ? seen : 0 };
        }),
      );
      return set.map(({ x, y, variance, signal }) => {
        let mixture = 0;
        if (signal > 0)
          for (const other of set) mixture += other.seen * confusion(other.x - x, other.y - y);
        return { share, variance, area, signal, mixture };
      });
    }),
  );
}

/**
 * Gives the expected mean squared error, for a scene whose brightest point is 1, as a function of the
 * noise's variance in one position's frame and of the share of its coefficients that is read.
 */
export function errorModelOf(
  { positions, factor }: { readonly positions: readonly Shift[]; readonly factor: number },
  sensor: Size & { readonly optics: Optics },
): (noiseVariance: number, share: number) => number {
  const waves = wavesOf(positions, factor, sensor);
  const scale = TYPICAL_SCENE.contrast ** 2 / sum(waves.map(({ variance }) => variance));
  return (noiseVariance, share) => {
    const noise = noiseVariance / positions.length / scale;
    const errorOf = ({ variance, signal, mixture, area, share: needed }: Wave): number =>
      needed > share || signal === 0
        ? variance
        : variance * (1 - signal / (mixture + noise * area));
    return scale * sum(waves.map(errorOf));
  };
}
