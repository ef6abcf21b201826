import { finiteRange } from '../numeric/statistics';
import { vertexOf } from '../signal/peak';

/** Positions and widths are in samples, and heights are over the baseline. */
export interface Peak {
  readonly position: number;
  readonly height: number;
  /** The full width at half height. Absent where neither side falls that far before rising. */
  readonly width?: number;
}

type Samples = Float32Array | Float64Array;

/** Noise alone spans about this many deviations from its lowest dip to its highest spike. */
const MIN_DEVIATIONS = 7;
/** In clean data, a lower peak is more likely the ripple of a tall one. */
const MIN_SHARE_OF_TALLEST = 0.001;
/** A maximum must rise by this share of its height over the dip that parts it from a taller one. */
const MIN_DIP = 0.03;

/** A line wider than this many samples is placed by its part above `TOP_LEVEL` of its height. */
const BROAD_WIDTH = 6;
const TOP_LEVEL = 0.7;

interface Flank {
  /** The lowest value before a higher sample, or the end. */
  readonly floor: number;
  /** How far away it falls to half, where it does so before a higher sample. */
  readonly halfWidth?: number;
}

function flankOf(values: Samples, summit: number, direction: number, height: number): Flank {
  let floor = values[summit];
  let halfWidth: number | undefined;
  for (let at = summit + direction; values[at] <= values[summit]; at += direction) {
    floor = Math.min(floor, values[at]);
    if (halfWidth === undefined && values[at] <= height / 2) {
      const overshoot = (height / 2 - values[at]) / (values[at - direction] - values[at]);
      halfWidth = Math.abs(at - summit) - overshoot;
    }
    if (values[at] <= 0) break;
    // A flank that climbs again by this much has reached the next line.
    if (halfWidth === undefined && values[at] - floor > 2 * MIN_DIP * height) break;
  }
  return { floor: Math.max(floor, 0), halfWidth };
}

/** The centroid of a line's top, which neither noise nor a flat summit leads astray. */
function centroidOfTop(values: Samples, summit: number): number {
  const level = TOP_LEVEL * values[summit];
  let first = summit;
  while (values[first - 1] > level) first--;
  let [moment, weight] = [0, 0];
  for (let at = first; values[at] > level; at++) {
    moment += at * (values[at] - level);
    weight += values[at] - level;
  }
  return moment / weight;
}

function peakAt(values: Samples, summit: number, leastRise: number): Peak | undefined {
  const [before, top, after] = [values[summit - 1], values[summit], values[summit + 1]];
  const offset = vertexOf(before, top, after);
  const height = top - ((before - after) * offset) / 4;
  const [left, right] = [-1, 1].map((direction) => flankOf(values, summit, direction, height));
  if (top - Math.max(left.floor, right.floor) < Math.max(leastRise, MIN_DIP * top)) return;
  const halves = [
    left.halfWidth === undefined ? undefined : left.halfWidth + offset,
    right.halfWidth === undefined ? undefined : right.halfWidth - offset,
  ].filter((half) => half !== undefined);
  const width = halves.length > 0 ? halves[0] + halves[halves.length - 1] : undefined;
  const isBroad = halves.length === 2 && halves[0] + halves[1] > BROAD_WIDTH;
  return { position: isBroad ? centroidOfTop(values, summit) : summit + offset, height, width };
}

/** The lines of a spectrum whose baseline is 0, in the order of its samples. */
export function findPeaks(values: Samples, noise: number): Peak[] {
  const tallest = finiteRange(values).max;
  const leastRise = Math.max(MIN_DEVIATIONS * noise, MIN_SHARE_OF_TALLEST * tallest);
  const peaks: Peak[] = [];
  for (let at = 1; at < values.length - 1; at++) {
    const isSummit = values[at] > values[at - 1] && values[at] >= values[at + 1];
    const peak = isSummit && values[at] > leastRise ? peakAt(values, at, leastRise) : undefined;
    if (peak) peaks.push(peak);
  }
  return peaks;
}

/** The span of the samples of one row that reach half its maximum. */
export function widthAtHalfHeight(values: Samples): number {
  const half = finiteRange(values).max / 2;
  const above = [...values.keys()].filter((index) => values[index] >= half);
  return above[above.length - 1] - above[0] + 1;
}
