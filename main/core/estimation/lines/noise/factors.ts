import { clamp } from '../../../numeric/statistics';
import { cautiousVariance, SAMPLES_PER_FREEDOM, squaredDifferences } from './differences';

// Two ways in which noise departs from its law. A ratio of two spectra is far noisier where the lamp
// is dim, and software that smooths or interpolates hides noise from the differences of neighbours.

/** A stretch is noisier or quieter, or the noise is smoothed, on this many standard errors. */
const LOCAL_DEVIATIONS = 4;
const SMOOTHED_DEVIATIONS = 3;
/** The shortest block, in samples and in PSF widths. Blocks four and sixteen times as long go first. */
const MIN_BLOCK = { samples: 64, widths: 6 };
/** Fewer photons than this say too little of a block's noise. */
const MIN_BLOCK_PHOTONS = 100;
/** Keeps a flat or clipped stretch from getting an unbounded weight. */
const MIN_LOCAL_FACTOR = 0.01;
/**
 * At the width of a line, crowded lines pass for noise. So noise there is at most this many times
 * the variance at a quarter of that width, where the PSF lets next to nothing through.
 */
const MAX_COLOUR = 16;
/** Smoothed noise is stronger still at the lower frequencies that a line's fit draws on. */
const COLOUR_MARGIN = 1.4;
/** Shorter boxes lie within the usual smoothing of three to five samples. */
const MIN_BROAD_BOX = 5;

/** The variance of a block's squares where that is clearly not 1. Negative squares are left out. */
function ratioOf(squares: Float64Array, least: number): number {
  let total = 0;
  let count = 0;
  for (let i = 0; i < squares.length; i++) {
    if (squares[i] < 0) continue;
    total += squares[i];
    count++;
  }
  const isClear = (ratio: number): boolean =>
    Math.abs(Math.log(ratio)) > LOCAL_DEVIATIONS * Math.sqrt((2 * SAMPLES_PER_FREEDOM) / count);
  if (count < least || !isClear(total / count)) return 1;
  const ratio = cautiousVariance(squares.filter((square) => square >= 0));
  return isClear(ratio) ? Math.max(ratio, MIN_LOCAL_FACTOR) : 1;
}

/**
 * How many times the law's variance each sample has. It is 1 unless the sample's block differs.
 * @param squares Over the law's variance, and negative where they say nothing of it. They are changed.
 * @param photonsAt The photons at a sample.
 */
export function localFactors(
  squares: Float64Array,
  photonsAt: (index: number) => number,
  width: number,
): Float64Array {
  const { length } = squares;
  const least = Math.max(MIN_BLOCK.samples, Math.round(MIN_BLOCK.widths * width));
  const factors = new Float64Array(length).fill(1);
  for (const size of [16 * least, 4 * least, least].filter((block) => 2 * block <= length)) {
    const count = Math.floor(length / size);
    const edge = (block: number): number => Math.round((block * length) / count);
    const ratios = Array.from({ length: count }, (_, block) => {
      const [start, end] = [edge(block), edge(block + 1)];
      const photons = size * Math.min(photonsAt(start), photonsAt(end));
      return photons < MIN_BLOCK_PHOTONS ? 1 : ratioOf(squares.subarray(start, end), least / 4);
    });
    ratios.forEach((ratio, block) => {
      // A noisy stretch does not end where its block does.
      const factor =
        size === least ? Math.max(...ratios.slice(Math.max(block - 1, 0), block + 2)) : ratio;
      for (let i = edge(block); factor !== 1 && i < edge(block + 1); i++) {
        factors[i] *= factor;
        squares[i] /= factor;
      }
    });
  }
  return factors;
}

/** How many times its variance from sample to sample the noise has at the width of a line. */
export function colourOf(residual: Float64Array, variances: Float64Array, width: number): number {
  const ratioAt = (box: number): number => {
    if (box < 2 || 10 * box > residual.length) return 1;
    const error = Math.sqrt((2 * SAMPLES_PER_FREEDOM * box) / residual.length);
    const ratio = cautiousVariance(squaredDifferences(residual, box, variances));
    return Math.log(ratio) > SMOOTHED_DEVIATIONS * error ? ratio : 1;
  };
  const fineBox = Math.round(width / 4);
  const fine = ratioAt(fineBox);
  // Smoothing shows at both widths. What shows at the broader alone is lines that are yet to be found.
  if (fine === 1 && fineBox >= 2) return 1;
  const colour = clamp(
    ratioAt(Math.max(Math.round(width), MIN_BROAD_BOX)),
    fine,
    MAX_COLOUR * fine,
  );
  return Math.min(colour * colour, COLOUR_MARGIN * colour);
}
