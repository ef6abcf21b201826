import { reflectIndex } from './boundary';
import { createPlane, type Plane, type Region } from '../data/plane';

/** A list at a fractional index, by linear interpolation. */
export function linearAt(values: ArrayLike<number>, place: number): number {
  const start = Math.min(Math.floor(place), values.length - 2);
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
