import { NORMAL_MEDIAN } from '../../noise/estimate-noise';
import type { NoiseLine } from '../../noise/noise-curve';
import {
  clamp,
  dot,
  finiteRange,
  median,
  quantile,
  sum,
  weightedMedian,
} from '../../numeric/statistics';
import { RunningSums } from '../../spectra/running-sums';

// The noise that matters to a line is measured on what the fitted lines leave, since only there do
// the few bright samples show how it grows with the level. Three things are allowed for, each only
// where the data demands it: photon noise, noisier stretches, and noise that software has smoothed.

/** A fourth difference over its norm. */
const DIFFERENCE = [1, -4, 6, -4, 1].map((tap) => tap / Math.sqrt(70));
/** Neighbouring differences share samples, so this many give one degree of freedom. */
const SAMPLES_PER_FREEDOM = 2.6;
/** A square more than this many times the variance is no noise. */
const OUTLIER = 20;
/** The upper quartile of χ² with one degree of freedom. */
const UPPER_QUARTILE = 1.323;
const QUANTILE_SAMPLES = 2000;
/** Single precision and the profiles are good to about this share of the data's range. */
const MIN_NOISE = 4e-6;
/** With no light at all, a sample still counts as having this many photons. */
const MIN_PHOTONS = 0.03;
const LEVEL_BINS = 48;
/** A group of like level with more than this many times the law's variance holds a misfit too. */
const MAX_BIN_RATIO = 5;
/** What each law must gain in χ² to be chosen. Photon noise is the likeliest, where it is possible. */
const LAW_COSTS = { photons: 0, constant: 1, any: 6 };
/** A stretch is noisier or quieter, or the noise is smoothed, on this many standard errors. */
const LOCAL_DEVIATIONS = 4;
const SMOOTHED_DEVIATIONS = 3;
const MIN_BLOCK = 64;
/** Fewer photons than this say too little of a block's noise. */
const MIN_BLOCK_PHOTONS = 100;
const MIN_LOCAL_FACTOR = 0.01;
/**
 * At the width of a line, crowded lines pass for noise. So noise there is at most this many times
 * the variance at a quarter of that width, where the PSF lets next to nothing through.
 */
const MAX_COLOUR = 16;
/** Where lines fill much of the spectrum only the median is safe, but it is the less precise. */
const MEDIAN_SLACK = 1.25;
/** From this width, in samples, a quarter of it is a box of more than one. */
const RESOLVED_WIDTH = 6;

/** The variance is `floor`, plus `gain` for each unit of level above `base`. */
export interface NoiseLaw {
  readonly floor: number;
  readonly gain: number;
  readonly base: number;
}

export interface LineNoise extends NoiseLaw {
  /** Multiplies the law's variance at each sample. */
  readonly factors: Float32Array;
}

export const varianceAt = ({ floor, gain, base }: NoiseLaw, level: number): number =>
  floor + gain * Math.max(level - base, 0);

/** The law of a stated noise, from the lowest level of the data up. */
export function statedLaw({ gain, intercept }: NoiseLine, lowest: number): NoiseLaw {
  const floor = Math.max(intercept + gain * lowest, MIN_PHOTONS * gain * gain);
  return { floor, gain, base: gain > 0 ? (floor - intercept) / gain : lowest };
}

/** Twice the log quasi-likelihood ratio (Wedderburn, 1974): χ², but true to counts of a few photons. */
export function devianceOf(law: NoiseLaw, observed: number, model: number): number {
  const { floor, gain, base } = law;
  if (gain === 0) return (observed - model) ** 2 / floor;
  const below = (observed - Math.min(model, base)) ** 2 - Math.max(observed - base, 0) ** 2;
  const variance = varianceAt(law, model);
  const rise = varianceAt(law, observed) - variance;
  const above = (floor + gain * (observed - base)) * Math.log1p(rise / variance) - rise;
  return below / floor + (2 * above) / (gain * gain);
}

/** Enough of the values, evenly spread, for a quantile. */
function sampleOf(values: Float64Array): Float64Array {
  const stride = Math.ceil(values.length / QUANTILE_SAMPLES) || 1;
  return new Float64Array(Math.ceil(values.length / stride)).map((_, i) => values[i * stride]);
}

/** The mean of some squares of noise, without their outliers. */
function robustVariance(squares: Float64Array): number {
  // Where most samples hold no photon the quartile is 0.
  let variance =
    quantile(sampleOf(squares), 0.75) / UPPER_QUARTILE || sum(squares) / squares.length;
  for (let round = 0; round < 2; round++) {
    let [total, count] = [0, 0];
    for (let i = 0; i < squares.length; i++) {
      if (squares[i] > OUTLIER * variance) continue;
      total += squares[i];
      count++;
    }
    variance = total / count || variance;
  }
  return variance || 0;
}

/** The same where lines may fill half of the samples. */
function cautiousVariance(squares: Float64Array): number {
  const typical = median(sampleOf(squares)) / NORMAL_MEDIAN ** 2;
  return Math.min(robustVariance(squares), MEDIAN_SLACK * typical || Infinity);
}

/** Squared fourth differences between neighbouring boxes of values, each over its expected size. */
function squaredDifferences(
  values: Float64Array,
  box: number,
  variances?: Float64Array,
): Float64Array {
  const sums = new RunningSums(values);
  const noise = variances && new RunningSums(variances);
  const stride = Math.ceil(box / 2);
  const squares = new Float64Array(Math.max(0, Math.floor((values.length - 5 * box) / stride) + 1));
  for (let i = 0; i < squares.length; i++) {
    let [difference, expected] = [0, 0];
    for (let k = 0, from = i * stride; k < DIFFERENCE.length; k++, from += box) {
      const tap = DIFFERENCE[k];
      difference += tap * (box === 1 ? values[from] : sums.between(from, from + box));
      expected += tap * tap * (noise ? noise.between(from, from + box) : box);
    }
    squares[i] = (difference * difference) / expected || 0;
  }
  return squares;
}

interface LevelBin {
  /** The mean level over the base. */
  readonly excess: number;
  readonly variance: number;
  readonly freedom: number;
}

/** The variance in groups of like level, two groups to the octave above the base. */
function binByLevel(squares: Float64Array, levels: Float64Array, base: number): LevelBin[] {
  const range = finiteRange(levels).max - base;
  const groups = Array.from({ length: LEVEL_BINS }, () => ({ total: 0, squares: [] as number[] }));
  squares.forEach((square, i) => {
    const excess = Math.max(levels[i + 2] - base, 0);
    const group = groups[Math.min(Math.floor(2 * Math.log2(range / excess)) || 0, LEVEL_BINS - 1)];
    group.total += excess;
    group.squares.push(square);
  });
  return groups
    .filter((group) => group.squares.length > 0)
    .map(({ total, squares: group }) => ({
      excess: total / group.length,
      variance: robustVariance(Float64Array.from(group)),
      freedom: group.length / SAMPLES_PER_FREEDOM,
    }));
}

/** The best floor, and its misfit, for a variance that doubles at `knee` above the base. */
function fitFloor(bins: readonly LevelBin[], knee: number): { floor: number; misfit: number } {
  const floors = bins.map(({ excess, variance }) => variance / (1 + excess / knee));
  const freedoms = bins.map(({ freedom }) => freedom);
  const usual = weightedMedian(floors, freedoms) || finiteRange(floors).max;
  const floor =
    dot(
      freedoms,
      floors.map((each) => Math.min(each, MAX_BIN_RATIO * usual)),
    ) / sum(freedoms);
  const misfits = bins.map(({ excess }, i) => {
    const ratio = floors[i] / floor;
    const capped = Math.min(ratio, MAX_BIN_RATIO);
    return (
      Math.log(floor * (1 + excess / knee)) + capped + Math.log(Math.max(ratio / MAX_BIN_RATIO, 1))
    );
  });
  return { floor, misfit: dot(freedoms, misfits) };
}

function fitLaw(
  squares: Float64Array,
  levels: Float64Array,
  isLight: boolean,
  isRough: boolean,
): NoiseLaw {
  const base = quantile(sampleOf(levels), 0.02);
  const range = finiteRange(levels).max - base;
  const constant = { floor: robustVariance(squares), gain: 0, base };
  if (!(range > 0 && constant.floor > 0)) return constant;
  const bins = binByLevel(squares, levels, base);
  const knees = Array.from(
    { length: isRough ? 0 : LEVEL_BINS },
    (_, i) => range * 2 ** (2 - i / 2),
  );
  const [best] = [
    { knee: Infinity, cost: LAW_COSTS.constant },
    ...(isLight
      ? [{ knee: Math.max(base, 1e-3 * Math.sqrt(constant.floor)), cost: LAW_COSTS.photons }]
      : []),
    ...knees.map((knee) => ({ knee, cost: LAW_COSTS.any })),
  ]
    .map((law) => ({ ...law, ...fitFloor(bins, law.knee) }))
    .sort((first, second) => first.misfit + first.cost - second.misfit - second.cost);
  const gain = best.floor / best.knee;
  const law = { floor: Math.max(best.floor, MIN_PHOTONS * gain * gain), gain, base };
  // Before the lines are fitted they leak into the differences, and can pass for photon noise.
  const isLeak = isRough && best.floor > 2 * constant.floor;
  return gain === 0 || isLeak ? constant : law;
}

/** How many times the law's variance each sample has. It is 1 unless the sample's block differs. */
function localFactors(squares: Float64Array, photons: RunningSums, least: number): Float64Array {
  const { length } = squares;
  const factors = new Float64Array(length).fill(1);
  for (const size of [16 * least, 4 * least, least].filter((block) => 2 * block <= length)) {
    const count = Math.floor(length / size);
    const edge = (block: number): number => Math.round((block * length) / count);
    const ratios = Array.from({ length: count }, (_, block) => {
      const [start, end] = [edge(block), edge(block + 1)];
      const clear = squares.subarray(start, end).filter((square) => square >= 0);
      if (photons.between(start, end) < MIN_BLOCK_PHOTONS || clear.length < least / 4) return 1;
      const ratio = Math.max(cautiousVariance(clear), MIN_LOCAL_FACTOR);
      const error = Math.sqrt((2 * SAMPLES_PER_FREEDOM) / clear.length);
      return Math.abs(Math.log(ratio)) > LOCAL_DEVIATIONS * error ? ratio : 1;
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
function colourOf(residual: Float64Array, variances: Float64Array, width: number): number {
  const [fine, broad] = [width / 4, width].map((length) => {
    const box = Math.round(length);
    if (box < 2 || 10 * box > residual.length) return 1;
    const error = Math.sqrt((2 * SAMPLES_PER_FREEDOM * box) / residual.length);
    const ratio = cautiousVariance(squaredDifferences(residual, box, variances));
    return Math.log(ratio) > SMOOTHED_DEVIATIONS * error ? ratio : 1;
  });
  // Smoothing shows at both widths. What shows at the broader alone is lines that are yet to be found.
  return fine === 1 && width > RESOLVED_WIDTH ? 1 : clamp(broad, fine, MAX_COLOUR * fine);
}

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

/** @param stated A law that the user gave, which is taken as it is. */
export function measureLineNoise(evidence: NoiseEvidence, stated?: NoiseLaw): LineNoise {
  const { mask, width, isRough } = evidence;
  const isObserved = (_: number, i: number): boolean => mask[i] > 0;
  const isWhole = !mask.includes(0);
  const [residual, levels, misfits] = [evidence.residual, evidence.levels, evidence.misfits].map(
    (values) => (isWhole ? values : values.filter(isObserved)),
  );
  const { min, max } = finiteRange(levels);
  const found =
    stated ?? fitLaw(squaredDifferences(residual, 1), levels, min >= -1e-2 * max, isRough);
  const least = (MIN_NOISE * Math.max(max - min, 0.1 * Math.abs(max)) || 1e-100) ** 2;
  const law = { ...found, floor: Math.max(found.floor, least) };
  const factors = new Float32Array(mask.length).fill(1);
  if (stated) return { ...law, factors };
  const variances = levels.map((level) => varianceAt(law, level));
  const photons = new RunningSums(
    variances.map((variance) => Math.min(variance / law.gain ** 2, MIN_BLOCK_PHOTONS)),
  );
  // The misfit of a line is no noise of the stretch that it lies in.
  const squares = squaredDifferences(residual, 1, variances).map((square, i) =>
    misfits[i + 2] > variances[i + 2] ? NaN : square,
  );
  const local = localFactors(squares, photons, Math.max(MIN_BLOCK, Math.round(6 * width)));
  const localAt = (i: number): number => local[clamp(i - 2, 0, local.length - 1)] ?? 1;
  const spacing = mask.length / residual.length;
  const colour = colourOf(
    residual,
    variances.map((variance, i) => variance * localAt(i)),
    width / spacing,
  );
  for (let i = 0, kept = 0; i < mask.length; kept += mask[i++]) {
    factors[i] = Math.max(colour * localAt(kept), least / law.floor);
  }
  return { ...law, factors };
}
