import { reflectIndex } from './boundary';
import { createPlane, drawPlane, type Plane, type Point, type Region } from '../data/plane';
import { clamp, sum } from '../numeric/statistics';

/** A list at a fractional index, by linear interpolation. */
export function linearAt(values: ArrayLike<number>, place: number): number {
  const start = clamp(Math.floor(place), 0, values.length - 2);
  return values[start] + (place - start) * (values[start + 1] - values[start]);
}

/** Cubic convolution (Keys, 1981), or the Catmull–Rom spline, a share of the way from start to end. */
export function cubic(
  before: number,
  start: number,
  end: number,
  after: number,
  share: number,
): number {
  const bend = 2 * before - 5 * start + 4 * end - after;
  const twist = 3 * (start - end) + after - before;
  return start + 0.5 * share * (end - before + share * (bend + share * twist));
}

/** Enlarges each row and writes it as a column, so that two calls enlarge both axes. */
function rowsIntoColumns(plane: Plane, factor: number, first: number, length: number): Plane {
  const { width, height, data } = plane;
  const output = createPlane({ width: height, height: length });
  for (let cell = 0; cell < length; cell++) {
    const place = (first + cell + 0.5) / factor - 0.5;
    const whole = Math.floor(place);
    const [a, b, c, d] = [-1, 0, 1, 2].map((tap) => reflectIndex(whole + tap, width));
    for (let y = 0, row = 0; y < height; y++, row += width) {
      const value = cubic(
        data[row + a],
        data[row + b],
        data[row + c],
        data[row + d],
        place - whole,
      );
      output.data[cell * height + y] = value;
    }
  }
  return output;
}

/** Bicubic enlargement. `field` is in fine cells, and is filled by mirroring outside the frame. */
export function enlarge(
  frame: Plane,
  { across, down }: Record<'across' | 'down', number>,
  field?: Region,
): Plane {
  const whole = { left: 0, top: 0, width: frame.width * across, height: frame.height * down };
  const { left, top, width, height } = field ?? whole;
  return rowsIntoColumns(rowsIntoColumns(frame, across, left, width), down, top, height);
}

export const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));

export const LANCZOS_REACH = 3;

/** Lanczos's windowed sinc. */
export function lanczos(distance: number, lobes = LANCZOS_REACH): number {
  return Math.abs(distance) < lobes ? sinc(distance) * sinc(distance / lobes) : 0;
}

/** Reads a list at a fraction past each whole index. */
function lanczosReader(fraction: number): (valueAt: (step: number) => number) => number {
  if (fraction === 0) return (valueAt) => valueAt(0);
  const steps = Array.from({ length: 2 * LANCZOS_REACH }, (_, tap) => tap + 1 - LANCZOS_REACH);
  const weights = steps.map((step) => lanczos(step - fraction));
  const total = sum(weights);
  return (valueAt) =>
    steps.reduce((value, step, tap) => value + weights[tap] * valueAt(step), 0) / total;
}

/**
 * The samples within `reach` of a point between pixels, which becomes the middle one. Those that lie
 * outside the plane are NaN.
 */
export function cutAround({ width, height, data }: Plane, centre: Point, reach: Point): Plane {
  const [left, top] = [Math.floor(centre.x) - reach.x, Math.floor(centre.y) - reach.y];
  const [across, down] = [centre.x, centre.y].map((place) =>
    lanczosReader(place - Math.floor(place)),
  );
  const size = { width: 2 * reach.x + 1, height: 2 * reach.y + 1 };
  const rows = drawPlane({ ...size, height: size.height + 2 * LANCZOS_REACH }, (x, y) => {
    if (left + x < 0 || left + x >= width) return NaN;
    const start = width * clamp(top + y - LANCZOS_REACH, 0, height - 1);
    return across((step) => data[start + clamp(left + x + step, 0, width - 1)]);
  });
  return drawPlane(size, (x, y) => {
    if (top + y < 0 || top + y >= height) return NaN;
    return down((step) => rows.data[(y + LANCZOS_REACH + step) * size.width + x]);
  });
}
