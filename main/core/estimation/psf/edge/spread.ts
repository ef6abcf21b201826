// The edge spread function: every pixel near an edge, binned by its distance from it. The slant
// puts the pixels at all fractions of a pixel, so the bins can be finer than they are (ISO 12233).
import type { Plane } from '../../../data/plane';
import type { Level } from '../../../numeric/robust';
import { sum } from '../../../numeric/statistics';
import { interpolate } from '../../../spectra/interpolate';
import { linesOf, type Edge } from './trace';

/** As in the slanted-edge method of ISO 12233. */
export const BINS_PER_PIXEL = 4;
/** How far from the edge pixels are taken: enough for the glare of a lens, and no more noise. */
const REACH = { pixels: 48, rises: 8, leastRises: 1.5 };
/** Something else begins where pixels depart from the level by this share of the step. */
const MAX_DEPARTURE = 0.1;

export interface EdgeSpread {
  /** From 0 on the dark side to 1 on the light one, with the edge at the middle sample. */
  readonly values: Float64Array;
  /** The pixels that it covers to each side. */
  readonly reach: number;
  /** The level of each side, and the deviation of its pixels, in the data's units. */
  readonly dark: Level;
  readonly light: Level;
  /** The deviation of one of `values`. */
  readonly noise: number;
  /** The share of the bins that no pixel fell in, as happens where the edge has no slant. */
  readonly emptyShare: number;
}

/** The pixels at about one distance, by Welford's running mean and sum of squared departures. */
class Bin {
  count = 0;
  distance = 0;
  level = 0;
  squares = 0;

  add(distance: number, value: number): void {
    const departure = value - this.level;
    this.count++;
    this.distance += (distance - this.distance) / this.count;
    this.level += departure / this.count;
    this.squares += departure * (value - this.level);
  }
}

const countOf = (bins: readonly Bin[]): number => sum(bins.map(({ count }) => count));

function binsOf(plane: Plane, { areColumns, first, places }: Edge, reach: number): Bin[] {
  const lines = linesOf(plane, areColumns);
  const middle = BINS_PER_PIXEL * reach;
  const bins = Array.from({ length: 2 * middle + 1 }, () => new Bin());
  places.forEach((crossing, index) => {
    const stretch = Math.hypot(1, crossing - places[index > 0 ? index - 1 : 1]);
    const from = Math.max(0, Math.ceil(crossing - stretch * reach));
    const to = Math.min(lines.length - 1, crossing + stretch * reach);
    for (let place = from; place <= to; place++) {
      const distance = (place - crossing) / stretch;
      const bin = bins[middle + Math.round(BINS_PER_PIXEL * distance)];
      bin.add(distance, lines.at(first + index, place));
    }
  });
  return bins;
}

/** The filled bins from one distance up to another; negative distances lie before the edge. */
function binsBetween(bins: readonly Bin[], from: number, to: number): Bin[] {
  const [start, end] = [Math.min(from, to), Math.max(from, to)].map(
    (distance) => (bins.length >> 1) + Math.round(BINS_PER_PIXEL * distance),
  );
  return bins.slice(Math.max(0, start), end).filter(({ count }) => count > 0);
}

function levelOf(bins: readonly Bin[]): number {
  const start = bins[0]?.level;
  return start + sum(bins.map(({ count, level }) => count * (level - start))) / countOf(bins);
}

function sideOf(bins: readonly Bin[], level = levelOf(bins)): Level {
  const squares = sum(bins.map((bin) => bin.squares + bin.count * (bin.level - level) ** 2));
  return { level, deviation: Math.sqrt(squares / countOf(bins)) };
}

/** How far one side stays level and within the frame. */
function clearReach(bins: readonly Bin[], { rise, places }: Edge, sign: 1 | -1): number {
  const band = (from: number, to: number): Bin[] => binsBetween(bins, sign * from, sign * to);
  const [near, opposite] = [sideOf(band(rise, 1.5 * rise)), sideOf(band(-rise, -1.5 * rise))];
  const noise = Math.min(near.deviation, opposite.deviation);
  const allowed = MAX_DEPARTURE * Math.abs(near.level - opposite.level) + 2 * noise;
  const most = (bins.length >> 1) / BINS_PER_PIXEL;
  for (let distance = Math.ceil(1.5 * rise); distance < most; distance++) {
    const next = band(distance, distance + 1);
    if (countOf(next) < places.length / 2) return distance;
    const level = levelOf(band(Math.max(rise, distance / 2), distance));
    if (!(sideOf(next, level).deviation <= allowed)) return distance - rise;
  }
  return most;
}

/** How many pixels to each side of an edge are plain, or undefined where too few are. */
export function plainReach(plane: Plane, edge: Edge): number | undefined {
  const bins = binsOf(plane, edge, Math.max(REACH.pixels, REACH.rises * edge.rise));
  const reach = Math.min(clearReach(bins, edge, -1), clearReach(bins, edge, 1));
  return reach > REACH.leastRises * edge.rise + 1 ? reach : undefined;
}

export function edgeSpread(plane: Plane, edge: Edge, reach: number): EdgeSpread {
  const bins = binsOf(plane, edge, reach);
  const filled = bins.filter(({ count }) => count > 0);
  // Each bin stands at the mean distance of its own pixels, which is seldom its middle.
  const points = {
    x: Float64Array.from(filled, ({ distance }) => distance),
    y: Float64Array.from(filled, ({ level }) => level),
  };
  const outer = Math.ceil(filled.length / 8);
  const [before, after] = [sideOf(filled.slice(0, outer)), sideOf(filled.slice(-outer))];
  const sign = Math.sign(after.level - before.level);
  const [dark, light] = sign > 0 ? [before, after] : [after, before];
  const contrast = light.level - dark.level;
  const values = Float64Array.from(bins, (_, index) => {
    const distance = sign * (index / BINS_PER_PIXEL - reach);
    return (interpolate(points, distance) - dark.level) / contrast;
  });
  const pixelsPerBin = countOf(bins) / bins.length;
  const noise =
    Math.hypot(dark.deviation, light.deviation) / Math.sqrt(2 * pixelsPerBin) / contrast;
  return { values, reach, dark, light, noise, emptyShare: 1 - filled.length / bins.length };
}
