export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A column and a row, or an offset rightwards and downwards. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** One channel as the solvers see it: rows from the top. A spectrum is a plane of height 1. */
export interface Plane extends Size {
  readonly data: Float32Array;
}

export function createPlane({ width, height }: Size): Plane {
  return { width, height, data: new Float32Array(width * height) };
}

export function copyPlane({ width, height, data }: Plane): Plane {
  return { width, height, data: data.slice() };
}

export function filledPlane(size: Size, value: number): Plane {
  const plane = createPlane(size);
  plane.data.fill(value);
  return plane;
}

/** A new plane or volume, with a function applied to each sample. */
export function mapPlane<P extends Plane>(
  plane: P,
  map: (value: number, index: number) => number,
): P {
  return { ...plane, data: plane.data.map(map) };
}

/** total ← total + factor · plane */
export function addScaled(total: Plane, { data }: Plane, factor = 1): void {
  for (let i = 0; i < data.length; i++) total.data[i] += factor * data[i];
}

/** offset + Σ weight · plane, with the three planes of a colour picture in one pass. */
export function weightedSum(
  planes: readonly Plane[],
  weights: readonly number[],
  offset = 0,
): Plane {
  const total = createPlane(planes[0]);
  const { data } = total;
  const [first, second, third] = planes.map((plane) => plane.data);
  const [a, b, c] = weights;
  for (let i = 0; i < data.length; i++)
    data[i] = offset + a * first[i] + (second ? b * second[i] : 0) + (third ? c * third[i] : 0);
  for (let k = 3; k < planes.length; k++) addScaled(total, planes[k], weights[k]);
  return total;
}

/** Of one plane, it is that plane itself. */
export function meanPlane(planes: readonly Plane[]): Plane {
  if (planes.length === 1) return planes[0];
  return weightedSum(planes, new Array(planes.length).fill(1 / planes.length));
}

/** Takes the plane of this number, from 1, into a running mean. */
export function addToMean({ data: mean }: Plane, { data }: Plane, count: number): void {
  for (let i = 0; i < mean.length; i++) mean[i] += (data[i] - mean[i]) / count;
}

export function difference(plane: Plane, subtracted?: Plane): Plane {
  if (!subtracted) return plane;
  return { ...plane, data: plane.data.map((value, index) => value - subtracted.data[index]) };
}

/** Builds a plane from a function of the column and the row. */
export function drawPlane(size: Size, valueAt: (x: number, y: number) => number): Plane {
  const plane = createPlane(size);
  for (let y = 0; y < size.height; y++) {
    for (let x = 0; x < size.width; x++) plane.data[y * size.width + x] = valueAt(x, y);
  }
  return plane;
}

export interface Region extends Size {
  readonly left: number;
  readonly top: number;
}

/** Copies a region that lies inside the plane. */
export function cropPlane(plane: Plane, region: Region, cropped = createPlane(region)): Plane {
  for (let y = 0; y < region.height; y++) {
    const start = (region.top + y) * plane.width + region.left;
    cropped.data.set(plane.data.subarray(start, start + region.width), y * region.width);
  }
  return cropped;
}

/** Writes `patch` into `target`, with its first sample at the given column and row. */
export function pastePlane(target: Plane, patch: Plane, left: number, top: number): void {
  for (let y = 0; y < patch.height; y++) {
    const row = patch.data.subarray(y * patch.width, (y + 1) * patch.width);
    target.data.set(row, (top + y) * target.width + left);
  }
}

/** With this many zeros on each side. */
export function padPlane(plane: Plane, across: number, down = across): Plane {
  const padded = createPlane({ width: plane.width + 2 * across, height: plane.height + 2 * down });
  pastePlane(padded, plane, across, down);
  return padded;
}

export function sameSize(first: Size, second: Size): boolean {
  return first.width === second.width && first.height === second.height;
}

export function describeSize({ width, height }: Size): string {
  return `${width} × ${height}`;
}

/** The whole pixels of an image that a region touches, or undefined if it touches none. */
export function clipRegion(region: Region, size: Size): Region | undefined {
  const left = Math.max(Math.floor(region.left), 0);
  const top = Math.max(Math.floor(region.top), 0);
  const width = Math.min(Math.ceil(region.left + region.width), size.width) - left;
  const height = Math.min(Math.ceil(region.top + region.height), size.height) - top;
  return width > 0 && height > 0 ? { left, top, width, height } : undefined;
}

export const separation = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);
