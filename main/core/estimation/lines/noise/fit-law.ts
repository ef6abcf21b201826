import { leastBy } from '../../../numeric/extremes';
import { dot, finiteRange, quantile, sum } from '../../../numeric/statistics';
import { weightedMedian } from '../../../numeric/robust';
import { robustVariance, sampleOf, SAMPLES_PER_FREEDOM, TO_MIDDLE } from './differences';
import { MIN_PHOTONS, type NoiseLaw } from './law';

// How the variance grows with the level, by the greatest likelihood over groups of like level. The
// groups are even in the logarithm, since the few samples at the tops of lines say the most.

/** More follow the law more closely, with fewer samples in each. */
const LEVEL_BINS = 48;
/** In a spectrum this short one line fills most differences, so only the quietest are believed. */
const FEW_SAMPLES = 24;
/** Of χ² with one degree of freedom. */
const LOWER_QUARTILE = 0.1015;
/** A group needs no more samples than this. */
const MAX_IN_BIN = 20_000;
/** A group with more than this many times the law's variance holds a misfit too. */
const MAX_BIN_RATIO = 5;
/** The law is level below this quantile of the levels. */
const BASE_SHARE = 0.02;
/** Levels that are negative by more than this share of the highest are no counts of photons. */
const NEGATIVE_SHARE = 0.01;
/** What each law must gain in χ² to be chosen. Photon noise is the likeliest, where it is possible. */
const LAW_COSTS = { photons: 0, constant: 1, any: 6 };

interface LevelBin {
  /** The mean level over the base. */
  readonly excess: number;
  readonly variance: number;
  readonly freedom: number;
}

/** A prime. */
const SCATTER_STRIDE = 101;

/** The variance in groups of like level, two groups to the octave above the base. */
function binByLevel(
  squares: Float64Array,
  levels: Float64Array,
  base: number,
  range: number,
): LevelBin[] {
  const groups = Array.from({ length: LEVEL_BINS }, () => ({ total: 0, squares: [] as number[] }));
  // A stride that shares no factor with the length visits every sample, and the first from all over.
  const stride = squares.length % SCATTER_STRIDE === 0 ? 1 : SCATTER_STRIDE;
  for (let turn = 0, i = 0; turn < squares.length; turn++, i = (i + stride) % squares.length) {
    const excess = Math.max(levels[i + TO_MIDDLE] - base, 0);
    const group = groups[Math.min(Math.floor(2 * Math.log2(range / excess)), LEVEL_BINS - 1)];
    if (group.squares.length === MAX_IN_BIN) continue;
    group.total += excess;
    group.squares.push(squares[i]);
  }
  return groups
    .filter((group) => group.squares.length > 0)
    .map(({ total, squares: group }) => ({
      excess: total / group.length,
      variance: robustVariance(new Float64Array(group)),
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

/**
 * @param squares The squared differences of the residual.
 * @param isRough Whether the lines are still in the residual. They would pass for any steep law.
 */
export function fitLaw(squares: Float64Array, levels: Float64Array, isRough: boolean): NoiseLaw {
  const { min, max } = finiteRange(levels);
  const base = quantile(sampleOf(levels), BASE_SHARE);
  const constant = { floor: robustVariance(squares), gain: 0, base };
  if (squares.length < FEW_SAMPLES) {
    return {
      ...constant,
      floor: Math.min(constant.floor, quantile(squares, 0.25) / LOWER_QUARTILE) || 0,
    };
  }
  if (!(max > base && constant.floor > 0)) return constant;
  const laws = [{ knee: Infinity, cost: LAW_COSTS.constant }];
  if (min >= -NEGATIVE_SHARE * max) {
    laws.push({
      knee: Math.max(base, MIN_PHOTONS ** 2 * Math.sqrt(constant.floor)),
      cost: LAW_COSTS.photons,
    });
  }
  for (let step = 0; step < LEVEL_BINS && !isRough; step++) {
    laws.push({ knee: (max - base) * 2 ** (2 - step / 2), cost: LAW_COSTS.any });
  }
  const bins = binByLevel(squares, levels, base, max - base);
  const fits = laws.map((law) => ({ ...law, ...fitFloor(bins, law.knee) }));
  const best = leastBy(fits, ({ misfit, cost }) => misfit + cost);
  const gain = best.floor / best.knee;
  const isLeak = isRough && best.floor > 2 * constant.floor;
  if (!(gain > 0) || isLeak) return constant;
  return { floor: Math.max(best.floor, MIN_PHOTONS * gain * gain), gain, base };
}
