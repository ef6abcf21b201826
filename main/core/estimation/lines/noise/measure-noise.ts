import { clamp, finiteRange, sum } from '../../../numeric/statistics';
import { squaredDifferences, TO_MIDDLE } from './differences';
import { colourOf, localFactors } from './factors';
import { fitLaw } from './fit-law';
import { variancesAt, type LineNoise, type NoiseLaw } from './law';

// The noise that matters to a line is measured on what the fitted lines leave, since only there do
// the few bright samples show how it grows with the level. Three things are allowed for, each only
// where the data demands it: photon noise, noisier stretches, and noise that software has smoothed.

/** Single precision and the profiles are good to about these shares of the data's range and level. */
const MIN_NOISE = { ofRange: 4e-6, ofLevel: 4e-7, ofNothing: 1e-50 };

/** Software smooths a whole spectrum alike, so this much of a long one tells. */
const MAX_COLOUR_SAMPLES = 2 ** 17;

export interface NoiseEvidence {
  /** The data less the lines so far. */
  readonly residual: Float64Array;
  /** The data as it would be with no noise, as far as that is known. */
  readonly levels: Float64Array;
  /** The variance that the error of the lines' shapes adds. */
  readonly misfits: Float64Array;
  readonly mask: Float32Array;
  /** Of the narrowest line, in samples. */
  readonly width: number;
  /** Whether no line has been fitted yet. */
  readonly isRough: boolean;
}

function observedPart(values: Float64Array, mask: Float32Array, count: number): Float64Array {
  if (count === mask.length) return values;
  const part = new Float64Array(count);
  for (let i = 0, next = 0; i < mask.length; i++) if (mask[i] > 0) part[next++] = values[i];
  return part;
}

/** @param stated A law that the user gave, which is taken as it is. */
export function measureLineNoise(evidence: NoiseEvidence, stated?: NoiseLaw): LineNoise {
  const { mask, width, isRough } = evidence;
  const count = sum(mask);
  const [residual, levels, misfits] = [evidence.residual, evidence.levels, evidence.misfits].map(
    (values) => observedPart(values, mask, count),
  );
  const { min, max } = finiteRange(levels);
  const { ofRange, ofLevel, ofNothing } = MIN_NOISE;
  const least = Math.max(ofRange * (max - min), ofLevel * Math.abs(max), ofNothing) ** 2;
  const found = stated ?? fitLaw(squaredDifferences(residual, 1), levels, isRough);
  const law = { ...found, floor: Math.max(found.floor, least) };
  const factors = new Float32Array(mask.length).fill(1);
  if (stated || count <= 2 * TO_MIDDLE) return { ...law, factors };

  const variances = variancesAt(law, levels);
  const squares = squaredDifferences(residual, 1, variances);
  // The misfit of a line is no noise of the stretch that it lies in.
  for (let i = 0; i < squares.length; i++) {
    if (misfits[i + TO_MIDDLE] > variances[i + TO_MIDDLE]) squares[i] = -1;
  }
  const local = localFactors(squares, (index) => variances[index] / law.gain ** 2, width);
  const localAt = (i: number): number => local[clamp(i - TO_MIDDLE, 0, local.length - 1)];
  for (let i = 0; i < count; i++) variances[i] *= localAt(i);
  const [sample, itsVariances] = [residual, variances].map((row) =>
    row.subarray(0, MAX_COLOUR_SAMPLES),
  );
  const colour = colourOf(sample, itsVariances, (width * count) / mask.length);
  for (let i = 0, seen = 0; i < mask.length; seen += mask[i++]) {
    factors[i] = Math.max(colour * localAt(seen), least / law.floor);
  }
  return { ...law, factors };
}
