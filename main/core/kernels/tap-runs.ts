import type { Plane } from '../data/plane';

export const LONGEST_RUN = 6;
const LONGEST_PAIRED_RUN = 4;
/** Weights that differ by this share of themselves are one weight, rounded in two ways. */
const ROUNDING = 2e-7;
/** In a kernel that sums to 1, a weight this small is lost in rounding, and its products are slow. */
const MIN_WEIGHT = 1e-12;

/** Neighbouring taps in one row of a kernel. Offsets are from the origin, to the first tap. */
export interface TapRun {
  readonly across: number;
  readonly down: number;
  readonly weights: readonly number[];
  /** Whether the run also stands for its mirror image about the origin. */
  readonly isPaired?: boolean;
}

/** Cuts a run into the fewest pieces that are short enough, as even as can be. */
function cutUp(run: TapRun): TapRun[] {
  const { across, weights, isPaired } = run;
  const count = Math.ceil(weights.length / (isPaired ? LONGEST_PAIRED_RUN : LONGEST_RUN));
  const startOf = (piece: number): number => Math.floor((piece * weights.length) / count);
  return Array.from({ length: count }, (_, piece) => ({
    ...run,
    across: across + startOf(piece),
    weights: weights.slice(startOf(piece), startOf(piece + 1)),
  }));
}

function isSymmetric({ width, height, data }: Plane): boolean {
  const isLikeMirror = (weight: number, index: number): boolean =>
    Math.abs(weight - data[data.length - 1 - index]) <= ROUNDING * Math.abs(weight) + MIN_WEIGHT;
  return width % 2 === 1 && height % 2 === 1 && data.every(isLikeMirror);
}

function wholeRunsOf({ width, height, data }: Plane): TapRun[] {
  const runs: TapRun[] = [];
  for (let y = 0; y < height; y++) {
    let weights: number[] = [];
    for (let x = 0; x < width; x++) {
      const weight = data[y * width + x];
      if (Math.abs(weight) < MIN_WEIGHT) {
        weights = [];
      } else if (weights.push(weight) === 1) {
        runs.push({ across: x - (width >> 1), down: y - (height >> 1), weights });
      }
    }
  }
  return runs;
}

/** In a symmetric kernel, the runs above the origin stand for those below it too. */
export function tapRunsOf(kernel: Plane): TapRun[] {
  const runs = wholeRunsOf(kernel);
  if (!isSymmetric(kernel)) return runs.flatMap(cutUp);
  const pairs = runs.filter(({ down }) => down < 0).map((run) => ({ ...run, isPaired: true }));
  return [...pairs, ...runs.filter(({ down }) => down === 0)].flatMap(cutUp);
}

/** The same taps, turned about the origin. */
export function mirrored(run: TapRun): TapRun {
  const { across, down, weights } = run;
  const reversed = [...weights].reverse();
  return { ...run, across: 1 - weights.length - across, down: -down, weights: reversed };
}

/** The measured time that a run takes, in taps. Some of it goes on the sweep over the sums. */
function costOfRun({ weights: { length }, isPaired }: TapRun): number {
  return isPaired ? Math.max(1.5 * length + 1.5, 5) : Math.max(length + 0.5, 3);
}

export function costOf(runs: readonly TapRun[]): number {
  return runs.reduce((cost, run) => cost + costOfRun(run), 0);
}
