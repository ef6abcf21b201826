// The robust mean of aligned pictures of stars or beads, in any number of dimensions.
import { PairFit } from '../../../numeric/least-squares';
import { weightedMedianIndex } from '../../../numeric/robust';
import { finiteRange, median } from '../../../numeric/statistics';

/** Stars differ by about this share even without noise, so the brightest does not set the core. */
const NATURAL_SCATTER = 0.05;
/** A sample this far from the median, in deviations plus a share of its value, is another source. */
const OUTLIER = { deviations: 3, share: 0.3 };
/** Shapes are compared where the PSF is above this share of its peak. */
const COMPARED_SHARE = 0.01;
/** A star is unlike the rest if its misfit passes both this share and this multiple of theirs. */
const UNLIKE = { misfit: 0.06, ofMedian: 2.5 };

/** One star, centred and without its background. Samples that are unknown are NaN. */
export interface Cutout {
  readonly values: Float32Array;
  /** The deviation of one sample of its background, above zero. */
  readonly noise: number;
  /** Any measure of its brightness, such as its peak. */
  readonly brightness: number;
}

export interface Combination {
  /** For a brightness of 1. */
  readonly values: Float32Array;
  readonly noise: number;
  /** The indices of the cutouts that were used. The others differ in shape, as double stars do. */
  readonly used: readonly number[];
  /** How far a usual star departs from the mean beyond its noise, as a share of its norm. */
  readonly misfit: number;
}

function combineSample(values: readonly number[], noises: readonly number[]): number {
  if (values.length === 0) return NaN;
  const middle = weightedMedianIndex(
    values,
    noises.map((noise) => 1 / noise),
  );
  const usual = Math.abs(values[middle]);
  let [total, weights] = [0, 0];
  values.forEach((value, index) => {
    const deviation = Math.sqrt(noises[index] ** 2 + noises[middle] ** 2);
    const allowed = OUTLIER.deviations * deviation + OUTLIER.share * usual;
    if (Math.abs(value - values[middle]) > allowed) return;
    const weight = 1 / (noises[index] ** 2 + (NATURAL_SCATTER * usual) ** 2);
    total += weight * value;
    weights += weight;
  });
  return total / weights;
}

function meanOf(cutouts: readonly Cutout[]): Float32Array {
  return cutouts[0].values.map((_, at) => {
    const known = cutouts.filter(({ values }) => !Number.isNaN(values[at]));
    return combineSample(
      known.map(({ values, brightness }) => values[at] / brightness),
      known.map(({ noise, brightness }) => noise / brightness),
    );
  });
}

/** Fits a cutout as a multiple of the mean on a level background. */
function compare(cutout: Cutout, mean: Float32Array): Cutout & { misfit: number } {
  const least = COMPARED_SHARE * finiteRange(mean).max;
  const fit = new PairFit();
  let [unexplained, meanSquares] = [0, 0];
  cutout.values.forEach((value, at) => {
    if (!(mean[at] > least) || Number.isNaN(value)) return;
    fit.add(mean[at], 1, value);
    unexplained += value ** 2 - cutout.noise ** 2;
    meanSquares += mean[at] ** 2;
  });
  const { a: brightness, explained } = fit.solve(0);
  if (!(brightness > 0)) return { ...cutout, misfit: Infinity };
  const misfit = Math.sqrt(Math.max(0, unexplained - explained) / meanSquares) / brightness;
  return { ...cutout, brightness, misfit };
}

/** Combines cutouts of one size, leaving out those of another shape and the neighbours of each. */
export function combineCutouts(cutouts: readonly Cutout[]): Combination {
  const first = meanOf(cutouts);
  const compared = cutouts.map((cutout) => compare(cutout, first));
  const misfit = median(compared.map((cutout) => Math.min(1, cutout.misfit)));
  const allowed = Math.max(UNLIKE.misfit, UNLIKE.ofMedian * misfit);
  const alike = [...compared.keys()].filter((index) => compared[index].misfit <= allowed);
  const used = alike.length > 0 ? alike : [...compared.keys()];
  const kept = used.map((index) => compared[index]);
  const noise = 1 / Math.hypot(...kept.map((cutout) => cutout.brightness / cutout.noise));
  return { values: meanOf(kept), noise, used, misfit };
}
