import type { Frame } from '../data/dataset';
import { copyPlane, drawPlane, mapPlane, type Plane } from '../data/plane';
import { planesOf, rasterOf } from '../data/raster';
import { formatCount } from '../display/numbers';
import { Calibration, type FlatScaling, type Masters } from './flat-field';
import { findHotCells } from './hot-cells';

/** One freak response in a flat must not let its cell outweigh the others. */
const MAX_WEIGHT = 2;

/** Corrects the frames of one sensor, and says how far each of their pixels can be trusted. */
export class FrameCalibration {
  private readonly channels: readonly Calibration[];
  private readonly hot: ReadonlySet<number>;
  private readonly weights?: Plane;

  /** @param masters For each channel. */
  constructor(masters: readonly Masters[], scaling?: FlatScaling) {
    this.channels = masters.map((each) => new Calibration(each, scaling));
    this.hot = new Set(masters.flatMap(({ dark }) => (dark ? findHotCells(dark) : [])));
    const size = masters[0].flat ?? (this.hot.size > 0 ? masters[0].dark : undefined);
    this.weights = size && drawPlane(size, (x, y) => this.weightOf(y * size.width + x));
  }

  /** What to tell the user of the cells that measure nothing. */
  get warnings(): string[] {
    const dead = Math.max(...this.channels.map(({ deadCells }) => deadCells));
    const counts = Object.entries({ 'dead cell': dead, 'hot cell': this.hot.size });
    const found = counts.flatMap(([noun, count]) => (count > 0 ? formatCount(count, noun) : []));
    if (found.length === 0) return [];
    return [
      `The calibration shows ${found.join(' and ')}, which superres and series leave out; ` +
        'in a single frame, dead cells are filled from their neighbours.',
    ];
  }

  /**
   * Corrects the planes in place.
   * @param saturation The raw value from which a cell is full.
   * @param known The frame that they came from, which may have weights already.
   */
  frameOf(planes: readonly Plane[], saturation?: number, known?: Frame): Frame {
    const saturated =
      known?.saturated ?? (saturation === undefined ? undefined : fullCells(planes, saturation));
    const usable = saturated && mapPlane(saturated, (isFull) => 1 - isFull);
    const [weights, ...others] = [this.weights, known?.weights, usable].filter(
      (plane) => plane !== undefined,
    );
    const corrected = planes.map((plane, index) => this.channels[index].apply(plane));
    return { ...rasterOf(corrected), weights: others.reduce(product, weights), saturated };
  }

  /** A flat scales a cell's noise with its signal, so a vignetted corner is the noisier. */
  private weightOf(cell: number): number {
    let weight = this.hot.has(cell) ? 0 : MAX_WEIGHT;
    for (const { gains } of this.channels) {
      const gain = gains?.[cell] ?? 1;
      weight = Math.min(weight, gain > 0 ? 1 / gain ** 2 : 0);
    }
    return weight;
  }
}

function product(first: Plane, second: Plane): Plane {
  return mapPlane(first, (value, i) => value * second.data[i]);
}

/** 1 where any channel is full, and otherwise 0; undefined if none is. */
function fullCells(planes: readonly Plane[], level: number): Plane | undefined {
  const isFull = (i: number): boolean => planes.some(({ data }) => data[i] >= level);
  const data = planes[0].data.map((_, i) => (isFull(i) ? 1 : 0));
  return data.includes(1) ? { ...planes[0], data } : undefined;
}

/** A frame's channels with NaN for each pixel that measures nothing. Do not write to them. */
export function measuredPlanes(frame: Frame): Plane[] {
  const { weights } = frame;
  if (!weights?.data.includes(0)) return planesOf(frame);
  return planesOf(frame).map((plane) => {
    const measured = copyPlane(plane);
    weights.data.forEach((weight, i) => weight === 0 && (measured.data[i] = NaN));
    return measured;
  });
}
