import { movingMean } from './running-sums';
import { rowsOf, smoothCurve } from './smoother';

// A curve is split into bands of detail, as the differences between ever stiffer smoothings. Each band
// is kept only where its local energy stands clear of the noise: the block thresholding of Cai (Ann.
// Statist. 27, 1999), on a transform that takes gaps and sloping ends in its stride.

/** The stiffest smoothing that double precision allows bends over about this many samples. */
const MAX_BEND = 500;
/** White noise leaves this share of its variance, over the finer bend, in a band one octave wide. */
const BAND_NOISE = 0.0675;
/** At the very end of the row a band's noise is this many times what it is inside. */
const END_NOISE = 5;
/** Energy is averaged within these reaches, in bends: one for lone features, and one for texture. */
const BLOCK_REACHES = [3, 16];
/** A block has one degree of freedom for each stretch of this many bends. */
const BENDS_PER_FREEDOM = 5;

/**
 * About the level of χ² over its degrees of freedom that noise passes once in `count` tries, by the
 * cube-root approximation of Wilson and Hilferty (1931).
 */
function chanceLevel(freedom: number, count: number): number {
  const spread = 2 / (9 * freedom);
  return (1 - spread + Math.sqrt(2 * Math.log(count) * spread)) ** 3;
}

/** The share of a band to keep at each sample, from the band's square over its noise. */
function gainsOf(
  energies: Float64Array,
  bend: number,
  strength: number,
  [gains, means]: Float64Array[],
): Float64Array {
  gains.fill(0);
  for (const reach of BLOCK_REACHES) {
    const freedom = Math.max(Math.min(2 * reach, energies.length / bend) / BENDS_PER_FREEDOM, 1);
    const level = strength * chanceLevel(freedom, 2 + (2 * energies.length) / bend);
    movingMean(energies, reach * bend, means);
    for (let i = 0; i < gains.length; i++) {
      if (means[i] > level) gains[i] = Math.max(gains[i], 1 - (level / means[i]) ** 2);
    }
  }
  return movingMean(gains, bend, means);
}

/**
 * The part of a row that is more than noise.
 * @param mask 0 at samples that were not observed.
 * @param finest Detail that bends within fewer samples than this is dropped.
 * @param strength Multiplies the energy that a band needs.
 */
export function significantPart(
  values: Float64Array,
  variances: Float64Array,
  mask: Float32Array,
  finest: number,
  strength = 1,
): Float64Array {
  const { length } = values;
  const [kept, band, energies, ...room] = rowsOf(5, length);
  const shares = movingMean(mask, 8 * finest);
  const spread = variances.map((variance, i) => variance / Math.max(shares[i], 1 / (16 * finest)));
  let [finer, coarser] = rowsOf(2, length);
  smoothCurve(values, mask, finest ** 4, [finer, ...room]);
  for (let bend = finest; 2 * bend <= Math.min(MAX_BEND, length / 2); bend *= 2) {
    smoothCurve(values, mask, (2 * bend) ** 4, [coarser, ...room]);
    const noise = movingMean(spread, 2 * bend, room[0]);
    for (let i = 0; i < length; i++) {
      const nearness = Math.max(0, 1 - Math.min(i, length - 1 - i) / (2 * bend));
      band[i] = finer[i] - coarser[i];
      energies[i] =
        (bend * band[i] * band[i]) / (BAND_NOISE * noise[i] * (1 + END_NOISE * nearness));
    }
    const gains = gainsOf(energies, bend, strength, room);
    for (let i = 0; i < length; i++) kept[i] += gains[i] * band[i];
    [finer, coarser] = [coarser, finer];
  }
  return finer.map((value, i) => value + kept[i]);
}
