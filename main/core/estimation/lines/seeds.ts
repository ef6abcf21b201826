import { sum } from '../../numeric/statistics';
import { RunningSums } from '../../spectra/running-sums';
import { ByPosition } from './by-position';

// Where lines may be. At each of several widths a matched filter made of boxes compares a centre box
// with two inner and two outer flanks, each twice as long, weighted so that no cubic baseline passes.

/** The centre box, in line widths. It gives the filter 80% of the sensitivity of an exact match. */
export const BOX_PER_WIDTH = 1.4;
/** The share of a line's height that the filter then reads. */
const RESPONSE = 0.7;
const INNER_WEIGHT = 1.25;
/** More place a seed more finely, which the fit then does anyway. */
const STEPS_PER_BOX = 6;
/** Seeds of neighbouring widths are of one feature if they lie within this share of a width. */
const RIVAL_REACH = 0.7;
/** A seed waits for the next round unless it is this many times what taller ones leak into it. */
const LEAK_MARGIN = 3;
/** A row of lines looks much like a row of dips, so the commoner sign goes first by this factor. */
const USUAL_SIGN_ADVANTAGE = 1.5;

export interface Seed {
  readonly position: number;
  /** At half height, in the data. */
  readonly width: number;
  readonly height: number;
  /** The height in deviations of its noise, with its sign. */
  readonly score: number;
}

/** What a model has left of some data. */
export interface Leftover {
  readonly values: Float64Array;
  readonly variances: Float64Array;
  /** 1 where a sample was observed, and otherwise 0. */
  readonly mask: Float32Array;
}

/** Widths that double from `first`, as far as `limit`. The first two are always there. */
export function octavesOf(first: number, limit: number): number[] {
  const count = Math.max(2, Math.floor(Math.log2(limit / first)) + 1);
  return Array.from({ length: count }, (_, octave) => first * 2 ** octave);
}

/** The sum over a centre box, plus those over the inner and the outer flanks with their weights. */
function boxSum(
  { totals }: RunningSums,
  start: number,
  box: number,
  inner: number,
  outer: number,
): number {
  const centre = totals[start + box] - totals[start];
  const withInner = totals[start + 3 * box] - totals[start - 2 * box];
  const withOuter = totals[start + 5 * box] - totals[start - 4 * box];
  return centre + inner * (withInner - centre) + outer * (withOuter - withInner);
}

export class MatchedFilter {
  readonly length: number;
  private readonly values: RunningSums;
  private readonly variances: RunningSums;
  private readonly counts: RunningSums;
  private height = 0;
  private variance = 0;

  constructor({ values, variances, mask }: Leftover) {
    this.length = values.length;
    this.values = new RunningSums(values, mask);
    this.variances = new RunningSums(variances, mask);
    this.counts = new RunningSums(mask);
  }

  /** The response in deviations of its noise, for a centre box from `start`. */
  scoreAt(start: number, box: number): number {
    const end = start + box;
    const { counts } = this;
    if (counts.between(start - 4 * box, end + 4 * box) === 9 * box)
      return this.scoreOfWhole(start, box);
    const hasLeft = counts.between(start - 2 * box, start) > 0;
    const hasRight = counts.between(end, end + 2 * box) > 0;
    if (counts.between(start, end) === 0 || !(hasLeft || hasRight)) return 0;
    const hasOuter =
      counts.between(start - 4 * box, start - 2 * box) *
        counts.between(end + 2 * box, end + 4 * box) >
      0;
    const isWhole = hasLeft && hasRight && hasOuter;
    const inner = (isWhole ? INNER_WEIGHT : 1) / (hasLeft && hasRight ? 2 : 1);
    this.height = this.variance = 0;
    this.addBox(start, box, 1);
    if (hasLeft) this.addBox(start - 2 * box, 2 * box, -inner);
    if (hasRight) this.addBox(end, 2 * box, -inner);
    if (isWhole) this.addBox(start - 4 * box, 2 * box, inner - 0.5);
    if (isWhole) this.addBox(end + 2 * box, 2 * box, inner - 0.5);
    return this.height / Math.sqrt(this.variance);
  }

  /** The extremes along the row that reach a score, and that no neighbouring width beats. */
  scan(widths: readonly number[], leastScore: number): Seed[] {
    const scales = widths.map((width) => this.seedsOfWidth(width, leastScore));
    return scales.flatMap((seeds, scale) => {
      const rivals = [scales[scale - 1], scales[scale + 1]].filter(Boolean);
      const isBeaten = ({ position, width, score }: Seed): boolean =>
        rivals.some((others) =>
          others.within(position, RIVAL_REACH * width).some((other) => other.score / score > 1),
        );
      return seeds.all.filter((seed) => !isBeaten(seed));
    });
  }

  /** `scoreAt` where all five boxes are wholly observed, as nearly all are. */
  private scoreOfWhole(start: number, box: number): number {
    const inner = -INNER_WEIGHT / 4;
    const outer = (INNER_WEIGHT - 1) / 4;
    this.height = boxSum(this.values, start, box, inner, outer) / box;
    const variance = boxSum(this.variances, start, box, inner * inner, outer * outer) / (box * box);
    return this.height / Math.sqrt(variance);
  }

  private seedsOfWidth(width: number, leastScore: number): ByPosition<Seed> {
    const box = Math.max(1, Math.round(BOX_PER_WIDTH * width));
    const seeds = new ByPosition<Seed>();
    for (const start of this.extremes(box, leastScore)) {
      const score = this.scoreAt(start, box);
      seeds.add({ position: start + (box - 1) / 2, width, height: this.height / RESPONSE, score });
    }
    return seeds;
  }

  private extremes(box: number, leastScore: number): number[] {
    const step = Math.ceil(box / STEPS_PER_BOX);
    const starts: number[] = [];
    let [before, here] = [0, 0];
    for (let start = -(box >> 1); start - step < this.length - box / 2; start += step) {
      const next = start < this.length - box / 2 ? this.scoreAt(start, box) : 0;
      const isExtreme = Math.abs(here) > leastScore && before / here < 1 && next / here <= 1;
      if (isExtreme) starts.push(start - step);
      before = here;
      here = next;
    }
    return starts;
  }

  private addBox(start: number, length: number, weight: number): void {
    const share = weight / this.counts.between(start, start + length);
    this.height += share * this.values.between(start, start + length);
    this.variance += share * share * this.variances.between(start, start + length);
  }
}

/** How much of a seed's height a taller seed may have made, through the filter's boxes. */
function leakInto(seed: Seed, source: Seed): number {
  const box = BOX_PER_WIDTH * seed.width;
  const distance = Math.abs(seed.position - source.position);
  const filled = (share: number): number =>
    Math.abs(source.height / RESPONSE) * share * Math.min(1, source.width / box);
  const isWithin = (boxes: number): boolean => distance < boxes * box + source.width / 2;
  if (source.width > 2 * seed.width) return 0;
  if (seed.height * source.height < 0) return isWithin(3) ? filled(INNER_WEIGHT / 4) : 0;
  if (isWithin(0.5)) return filled(1);
  return isWithin(5) && !isWithin(1.5) ? filled((INNER_WEIGHT - 1) / 4) : 0;
}

/** The wanted seeds that are not mere side lobes of others, tallest first. */
export function independentSeeds(
  seeds: readonly Seed[],
  isWanted: (seed: Seed) => boolean,
): Seed[] {
  const usualSign = Math.sign(sum(seeds.map(({ score, width }) => score ** 3 / width ** 2)));
  const rank = ({ height }: Seed): number =>
    Math.abs(height) * (height * usualSign > 0 ? USUAL_SIGN_ADVANTAGE : 1);
  const taken = new ByPosition<Seed>();
  return [...seeds]
    .sort((first, second) => rank(second) - rank(first))
    .filter((seed) => {
      const leaks = taken.within(seed.position, 8 * seed.width).map((near) => leakInto(seed, near));
      const isTaken = Math.abs(seed.height) > LEAK_MARGIN * sum(leaks) && isWanted(seed);
      if (isTaken) taken.add(seed);
      return isTaken;
    });
}
