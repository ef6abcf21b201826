// Dead cells that no calibration has marked. Within a scan of one pixel, a fit explains such a cell
// exactly, as a point of negative light. The frames give it away: it reads nothing in any of them,
// though other cells see light at nearly the same place.

import type { Shift } from '../../data/dataset';
import { copyPlane, type Plane } from '../../data/plane';
import { mean } from '../../numeric/statistics';
import type { Optics } from '../../operators/sampling/footprint';
import { forEachSide } from '../../signal/inpainting';
import type { View } from './frame-stack';
import { shiftOf } from './motion';

/** A dead cell reads less than this share of what the others see in its place. */
const DEAD_SHARE = 0.2;
/** Of the brightest value nearby: how far the others must exceed what a black spot would leave them. */
const MARGIN = 0.15;
/** They must also exceed a cell's mean range over the frames this many times, so noise is never enough. */
const MIN_RANGES = 2;
/** Witnesses that overlap this much less than the best one say little. */
const OVERLAP_SPREAD = 0.1;

/** A frame in which the cell at `offset` from any cell looks at nearly the place that it does in another. */
interface Witness {
  readonly plane: Plane;
  readonly offset: Shift;
  /** The share of the two apertures that coincides. */
  readonly overlap: number;
}

function witnessesOf(views: readonly View[], { fillFactor }: Optics): Witness[] {
  const shared = (apart: number): number =>
    Math.max(0, 1 - Math.abs(apart) / Math.sqrt(fillFactor));
  const nearest = views.flatMap((view) => {
    const own = shiftOf(view.motion);
    const others = views.flatMap(({ motion, channels: [plane] }) => {
      const [across, down] = [own.dx - shiftOf(motion).dx, own.dy - shiftOf(motion).dy];
      const [dx, dy] = [across, down].map(
        (apart) => Math.sign(apart) * Math.round(Math.abs(apart)),
      );
      const overlap = shared(across - dx) * shared(down - dy);
      return dx || dy ? [{ plane, offset: { dx, dy }, overlap }] : [];
    });
    return others.sort((a, b) => b.overlap - a.overlap).slice(0, 1);
  });
  const best = Math.max(...nearest.map(({ overlap }) => overlap));
  return nearest.filter(({ overlap }) => overlap > best - OVERLAP_SPREAD);
}

/** The least and the greatest value of each cell. They are NaN for one that is missing in any frame. */
function extremesOf(views: readonly View[]): { lows: Plane; highs: Plane } {
  const [lows, highs] = [copyPlane(views[0].channels[0]), copyPlane(views[0].channels[0])];
  for (const { channels } of views) {
    channels[0].data.forEach((value, cell) => {
      lows.data[cell] = Math.min(lows.data[cell], value);
      highs.data[cell] = Math.max(highs.data[cell], value);
    });
  }
  return { lows, highs };
}

function testimonyOn(cell: number, witnesses: readonly Witness[]): number {
  const values = witnesses.flatMap(({ plane: { width, height, data }, offset }) => {
    const x = (cell % width) + offset.dx;
    const y = Math.floor(cell / width) + offset.dy;
    return x >= 0 && x < width && y >= 0 && y < height ? [data[y * width + x]] : [];
  });
  return mean(values.filter(Number.isFinite));
}

/** @param black What no light reads as, in the views' units. */
export function findDeadCells(views: readonly View[], optics: Optics, black: number): number[] {
  const witnesses = witnessesOf(views, optics);
  if (witnesses.length === 0) return [];
  const unshared = 1 - mean(witnesses.map(({ overlap }) => overlap));
  const { lows, highs } = extremesOf(views);
  const ranges = highs.data.map((high, cell) => high - lows.data[cell]);
  const leastLight = MIN_RANGES * mean(ranges.filter(Number.isFinite));
  const isDead = (cell: number): boolean => {
    const reading = Math.max(highs.data[cell] - black, black - lows.data[cell]);
    let brightest = 0;
    forEachSide(highs, cell, (side) => {
      brightest = Math.max(brightest, highs.data[side] - black || 0);
    });
    if (!(reading < DEAD_SHARE * brightest && brightest > leastLight)) return false;
    const light = testimonyOn(cell, witnesses) - black;
    return light > Math.max(reading / DEAD_SHARE, (unshared + MARGIN) * brightest, leastLight);
  };
  return [...ranges.keys()].filter(isDead);
}

/** The views with these cells marked as missing. */
export function withoutCells(views: readonly View[], cells: readonly number[]): readonly View[] {
  if (cells.length === 0) return views;
  const blanked = (plane: Plane): Plane => {
    const copy = copyPlane(plane);
    for (const cell of cells) copy.data[cell] = NaN;
    return copy;
  };
  return views.map((view) => ({ ...view, channels: view.channels.map(blanked) }));
}
