import type { ScanPlan } from '../../main/api/routes/scan';
import type { Region, Shift, Size } from '../../main/api/types';

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** In screen pixels: room for the axes' labels. */
const MARGIN = { left: 60, top: 52, right: 28, bottom: 20 };
/** Positions set by hand are kept to this many parts of a pixel. */
const PARTS = 1000;
/** In fine cells: a drag that ends this near a cell's centre lands on it. */
const MAGNET = 0.12;

/** The part of the stage's plane to show: one pixel's cells, and any position outside them. */
export function extentOf({ factor, positions }: ScanPlan, isLine: boolean): Region {
  const half = 0.5 / factor;
  const along = (axis: keyof Shift, last: number): [number, number] => {
    const values = positions.map((position) => position[axis]);
    const start = Math.min(-half, ...values);
    return [start, Math.max(last + half, ...values) - start];
  };
  const [left, width] = along('dx', 1 - 2 * half);
  const [top, height] = along('dy', isLine ? 0 : 1 - 2 * half);
  return { left, top, width, height };
}

/** Maps the stage's plane, in sensor pixels, to an element, as large as fits and centred. */
export class MapView {
  /** Screen pixels in one of the sensor's. */
  readonly scale: number;
  readonly corner: Point;

  constructor(
    readonly extent: Region,
    size: Size,
  ) {
    const width = Math.max(size.width - MARGIN.left - MARGIN.right, 1);
    const height = Math.max(size.height - MARGIN.top - MARGIN.bottom, 1);
    this.scale = Math.min(width / extent.width, height / extent.height);
    this.corner = {
      x: MARGIN.left + (width - this.scale * extent.width) / 2,
      y: MARGIN.top + (height - this.scale * extent.height) / 2,
    };
  }

  toScreen({ dx, dy }: Shift): Point {
    const { corner, scale, extent } = this;
    return { x: corner.x + scale * (dx - extent.left), y: corner.y + scale * (dy - extent.top) };
  }

  /** The position under a point, kept within the extent, and drawn to the centres of the cells. */
  toStage({ x, y }: Point, factor: number): Shift {
    const { corner, scale, extent } = this;
    const along = (distance: number, start: number, length: number): number => {
      const value = start + Math.min(Math.max(distance / scale, 0), length);
      return tidy(value, factor, MAGNET);
    };
    return {
      dx: along(x - corner.x, extent.left, extent.width),
      dy: along(y - corner.y, extent.top, extent.height),
    };
  }
}

/** Rounds a coordinate, to a cell's exact centre where it is within `reach` cells of one. */
export function tidy(value: number, factor: number, reach = 0.02): number {
  const cell = Math.round(value * factor);
  const tidied =
    Math.abs(value * factor - cell) <= reach ? cell / factor : Math.round(value * PARTS) / PARTS;
  return tidied + 0;
}

export function formatCoordinate(value: number): string {
  return String(Number(value.toFixed(4)));
}
