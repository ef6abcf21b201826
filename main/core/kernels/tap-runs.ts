import type { Plane } from '../data/plane';

export const LONGEST_RUN = 6;
/** In a kernel that sums to 1, a weight this small is lost in rounding, and its products are slow. */
const LEAST_WEIGHT = 1e-12;

/** Neighbouring taps in one row of a kernel. Offsets are from the origin, to the first tap. */
export interface TapRun {
  readonly across: number;
  readonly down: number;
  readonly weights: readonly number[];
}

/** Cuts a run into the fewest pieces that are short enough, as even as can be. */
function cutUp({ across, down, weights }: TapRun): TapRun[] {
  const count = Math.ceil(weights.length / LONGEST_RUN);
  const startOf = (piece: number): number => Math.floor((piece * weights.length) / count);
  return Array.from({ length: count }, (_, piece) => ({
    across: across + startOf(piece),
    down,
    weights: weights.slice(startOf(piece), startOf(piece + 1)),
  }));
}

export function tapRunsOf({ width, height, data }: Plane): TapRun[] {
  const runs: TapRun[] = [];
  for (let y = 0; y < height; y++) {
    let weights: number[] = [];
    for (let x = 0; x < width; x++) {
      const weight = data[y * width + x];
      if (Math.abs(weight) < LEAST_WEIGHT) {
        weights = [];
      } else if (weights.push(weight) === 1) {
        runs.push({ across: x - (width >> 1), down: y - (height >> 1), weights });
      }
    }
  }
  return runs.flatMap(cutUp);
}

/** The same taps, turned about the origin. */
export function mirrored({ across, down, weights }: TapRun): TapRun {
  return { across: 1 - weights.length - across, down: -down, weights: [...weights].reverse() };
}

/** The time that the runs take, in taps. Each also costs a sweep over its row of sums. */
export function costOf(runs: readonly TapRun[]): number {
  return runs.reduce((cost, { weights }) => cost + Math.max(weights.length + 0.5, 2), 0);
}
