// The solution of least variance to a regular scan (Vaskov, Efimov and Reznik, 2003), in linear
// time. An aperture `width` cells wide, stepped one cell at a time, gives the window means
// m_j = (x_j + … + x_{j+width−1}) / width.

import { createPlane, type Plane, type Size } from '../../data/plane';
import { dot } from '../../numeric/statistics';
import type { Factors } from '../../operators/sampling/footprint';
import { HANN, tukeyWindow } from '../../signal/windows';

/** The recurrence adds up rounding errors along a line, so it runs in double precision. */
export interface WindowMeans extends Size {
  readonly data: Float64Array;
}

/** A longer line's gain is sampled at this many places; a prime, to avoid keeping step with the aperture. */
const IMPULSES_FOR_GAIN = 97;

/** Writes the minimum-norm lines for their window means, and returns them. */
type LineSolver = (means: Float64Array, lines?: Float64Array) => Float64Array;

/**
 * Solves lines of `length` cells. Where there are several `lanes`, their samples alternate in memory,
 * as a picture's columns do.
 */
function lineSolver(length: number, width: number, lanes = 1): LineSolver {
  const period = width * lanes;
  const totals = new Float64Array(period);
  const counts = Array.from({ length: width }, (_, residue) =>
    Math.ceil((length - residue) / width),
  );
  const reciprocalCounts = counts.reduce((total, count) => total + 1 / count, 0);
  // The aperture cannot see a periodic sequence of zero sum. The shortest solution adds the one
  // that makes the totals over each residue equal.
  function totalsToCorrections(lane: number): void {
    let level = 0;
    for (let residue = 0; residue < width; residue++) {
      level += totals[residue * lanes + lane] / counts[residue] / reciprocalCounts;
    }
    for (let residue = 0, at = lane; residue < width; residue++, at += lanes) {
      totals[at] = (level - totals[at]) / counts[residue];
    }
  }
  return (means, lines = new Float64Array(length * lanes)) => {
    for (let i = 0; i < period; i++) totals[i] = lines[i] = means[i % lanes];
    for (let i = period, phase = 0; i < lines.length; i++) {
      const before = i - period;
      lines[i] = lines[before] + width * (means[before + lanes] - means[before]);
      totals[phase] += lines[i];
      if (++phase === period) phase = 0;
    }
    for (let lane = 0; lane < lanes; lane++) totalsToCorrections(lane);
    for (let i = 0, phase = 0; i < lines.length; i++) {
      lines[i] += totals[phase];
      if (++phase === period) phase = 0;
    }
    return lines;
  };
}

/** The minimum-norm field: the columns are solved together, and then each row in its place. */
function solveBothAxes(means: WindowMeans, { across, down }: Factors): WindowMeans {
  const [width, height] = [means.width + across - 1, means.height + down - 1];
  const data = new Float64Array(width * height);
  // The columns wait at the end of the array, where no row is written before it has been read.
  const columns = data.subarray(data.length - means.width * height);
  lineSolver(height, down, means.width)(means.data, columns);
  const solveRow = lineSolver(width, across);
  const row = new Float64Array(width);
  for (let y = 0; y < height; y++) {
    data.set(solveRow(columns.subarray(y * means.width), row), y * width);
  }
  return { width, height, data };
}

/**
 * The field of least variance with these window means: P + (⟨P,Q⟩ / ⟨Q,Q⟩)(1 − Q), where P is the
 * minimum-norm solution and Q is the same for a field of ones. Q is 1 when whole apertures tile the
 * field.
 */
export function solveMinimumEnergy(means: WindowMeans, { across, down }: Factors): Plane {
  const { width, height, data } = solveBothAxes(means, { across, down });
  const onesAcross = lineSolver(width, across)(new Float64Array(means.width).fill(1));
  const onesDown = lineSolver(height, down)(new Float64Array(means.height).fill(1));
  let overlap = 0;
  for (let y = 0; y < height; y++) {
    overlap += onesDown[y] * dot(onesAcross, data.subarray(y * width, (y + 1) * width));
  }
  const level = overlap / (dot(onesAcross, onesAcross) * dot(onesDown, onesDown));
  const field = createPlane({ width, height });
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) {
      field.data[i] = data[i] + level * (1 - onesDown[y] * onesAcross[x]);
    }
  }
  return field;
}

/** The mean energy of the response to one window, from impulses spread along the line. */
function linePowerGain(length: number, width: number): number {
  const means = new Float64Array(length - width + 1);
  const solve = lineSolver(length, width);
  const impulses = Math.min(means.length, IMPULSES_FOR_GAIN);
  const line = new Float64Array(length);
  let energy = 0;
  for (let impulse = 0; impulse < impulses; impulse++) {
    means.fill(0)[Math.floor(((impulse + 0.5) * means.length) / impulses)] = 1;
    solve(means, line);
    energy += dot(line, line);
  }
  return (energy / impulses) * (means.length / length);
}

/** The noise in a field of this size, for unit white noise in the frames. */
export function minimumEnergyNoiseGain(field: Size, { across, down }: Factors): number {
  return Math.sqrt(linePowerGain(field.width, across) * linePowerGain(field.height, down));
}

/**
 * The noise in the window means, from the frequency of one cycle an aperture along the rows. No
 * scene passes the aperture there, and it is the noise there that the solution amplifies most.
 */
export function noiseAtBlindFrequency(
  { width, height, data }: WindowMeans,
  across: number,
): number {
  const wave = (phase: number): Float64Array =>
    tukeyWindow(width, HANN).map(
      (taper, x) => taper * Math.cos((2 * Math.PI * x) / across + phase),
    );
  const [cosine, sine] = [wave(0), wave(Math.PI / 2)];
  // What little of the scene leaks in is alike from row to row, so a difference removes it.
  const stencil = height >= 3 ? [1, -2, 1] : [1];
  let power = 0;
  for (const pattern of [cosine, sine]) {
    const amplitudes = Array.from({ length: height }, (_, y) =>
      dot(pattern, data.subarray(y * width)),
    );
    for (let y = 0; y + stencil.length <= height; y++) {
      power += dot(stencil, amplitudes.slice(y, y + stencil.length)) ** 2;
    }
  }
  const gain = (dot(cosine, cosine) + dot(sine, sine)) * dot(stencil, stencil);
  return Math.sqrt(power / gain / (height - stencil.length + 1));
}
