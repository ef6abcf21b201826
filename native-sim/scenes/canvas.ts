import type { Plane, Region, Size } from '../../main/core/data/plane';
import { clamp } from '../../main/core/numeric/statistics';
import { polygonCoverage, strokeCoverage, type Coverage, type Path, type Point } from './coverage';

/** A grey level, or red, green and blue; each from 0 to 1. */
export type Ink = number | readonly number[];

/** A narrower Gaussian spot would change its flux with its place on the pixel grid. */
const MIN_SPOT_SIGMA = 0.6;
const SPOT_REACH = 5;
const DEGREES_PER_CHORD = 5;

/** Points along an ellipse. Angles are degrees, anticlockwise from the right as seen on screen. */
export function arc([x, y]: Point, [radiusX, radiusY]: Point, from: number, to: number): Path {
  const chords = Math.ceil(Math.abs(to - from) / DEGREES_PER_CHORD);
  return Array.from({ length: chords + 1 }, (_, i): Point => {
    const angle = ((from + ((to - from) * i) / chords) * Math.PI) / 180;
    return [x + radiusX * Math.cos(angle), y - radiusY * Math.sin(angle)];
  });
}

export function rectangle(left: number, top: number, width: number, height: number): Path {
  return [
    [left, top],
    [left + width, top],
    [left + width, top + height],
    [left, top + height],
  ];
}

/** Draws anti-aliased shapes on planes, in units of the drawing's own choosing, with y downwards. */
export class Canvas {
  constructor(
    private readonly planes: readonly Plane[],
    private readonly origin: Point = [0, 0],
    private readonly pixelsPerUnit = 1,
  ) {}

  /** A canvas on which a drawing of the given size fits the middle of `region`, undistorted. */
  fitting(drawing: Size, region: Region): Canvas {
    const scale = Math.min(region.width / drawing.width, region.height / drawing.height);
    const origin = this.toPixels([
      region.left + (region.width - scale * drawing.width) / 2,
      region.top + (region.height - scale * drawing.height) / 2,
    ]);
    return new Canvas(this.planes, origin, scale * this.pixelsPerUnit);
  }

  fill(polygons: readonly Path[], ink: Ink): void {
    this.paint(polygonCoverage(this.pathsToPixels(polygons), this.planes[0]), ink);
  }

  stroke(paths: readonly Path[], penWidth: number, ink: Ink): void {
    const width = penWidth * this.pixelsPerUnit;
    this.paint(strokeCoverage(this.pathsToPixels(paths), width, this.planes[0]), ink);
  }

  /** A Gaussian spot that reaches `ink` at its centre. */
  spot(centre: Point, sigma: number, ink: Ink): void {
    const [x, y] = this.toPixels(centre);
    const spread = Math.max(sigma * this.pixelsPerUnit, MIN_SPOT_SIGMA);
    const coverage = strokeCoverage([[[x, y]]], 2 * SPOT_REACH * spread, this.planes[0]);
    const { left, top, width, data } = coverage;
    for (let i = 0; i < data.length; i++) {
      const across = left + (i % width) + 0.5 - x;
      const down = top + Math.floor(i / width) + 0.5 - y;
      data[i] *= Math.exp(-(across ** 2 + down ** 2) / (2 * spread ** 2));
    }
    this.paint(coverage, ink);
  }

  private toPixels([x, y]: Point): Point {
    return [this.origin[0] + x * this.pixelsPerUnit, this.origin[1] + y * this.pixelsPerUnit];
  }

  private pathsToPixels(paths: readonly Path[]): Path[] {
    return paths.map((path) => path.map((point) => this.toPixels(point)));
  }

  private paint({ left, top, width, height, data: shares }: Coverage, ink: Ink): void {
    this.planes.forEach(({ data, width: stride }, channel) => {
      const level = typeof ink === 'number' ? ink : ink[channel];
      for (let row = 0; row < height; row++) {
        for (let column = 0; column < width; column++) {
          const i = (top + row) * stride + left + column;
          data[i] = clamp(data[i] + shares[row * width + column] * (level - data[i]), 0, 1);
        }
      }
    });
  }
}
