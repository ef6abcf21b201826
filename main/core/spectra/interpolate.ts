import { clamp } from '../numeric/statistics';

export interface Points {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

export const meanStep = (x: Float64Array): number => (x[x.length - 1] - x[0]) / (x.length - 1);

/** The finite points by strictly rising x. Points that share an x are averaged. */
export function risingPoints({ x, y }: Points): Points {
  const order = [...x.keys()].filter((index) => Number.isFinite(x[index] + y[index]));
  order.sort((first, second) => x[first] - x[second]);
  const positions: number[] = [];
  const values: number[] = [];
  let sharing = 0;
  for (const index of order) {
    if (positions.at(-1) === x[index]) {
      values[values.length - 1] += (y[index] - values[values.length - 1]) / ++sharing;
      continue;
    }
    positions.push(x[index]);
    values.push(y[index]);
    sharing = 1;
  }
  return { x: Float64Array.from(positions), y: Float64Array.from(values) };
}

/** The start of the interval of rising `x` that holds the position, or of the nearest one. */
export function intervalOf(x: Float64Array, position: number): number {
  let low = 0;
  let high = x.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (x[middle] <= position) low = middle;
    else high = middle;
  }
  return low;
}

/** The parabola's slope through three points, limited so that the curve cannot overshoot them. */
function slopeAt({ x, y }: Points, index: number): number {
  const secant = (start: number): number => (y[start + 1] - y[start]) / (x[start + 1] - x[start]);
  if (index === 0) return secant(0);
  if (index === x.length - 1) return secant(index - 1);
  const before = secant(index - 1);
  const after = secant(index);
  const share = (x[index] - x[index - 1]) / (x[index + 1] - x[index - 1]);
  const limit = 3 * Math.min(Math.abs(before), Math.abs(after));
  return clamp(before + share * (after - before), -limit, limit);
}

/** A cubic through rising points, level beyond the ends. It does not ring beside a sharp line. */
export function interpolate(points: Points, position: number): number {
  const { x, y } = points;
  if (x.length === 1) return y[0];
  const start = intervalOf(x, position);
  const span = x[start + 1] - x[start];
  const share = clamp((position - x[start]) / span, 0, 1);
  const rise = y[start + 1] - y[start];
  const leaving = span * slopeAt(points, start) - rise;
  const arriving = span * slopeAt(points, start + 1) - rise;
  return y[start] + share * (rise + (1 - share) * ((1 - share) * leaving - share * arriving));
}

/** A spectrum's values on another axis, or undefined where it falls a step short of covering it. */
export function valuesAt(spectrum: Points, axis: Float64Array): Float64Array | undefined {
  const isSame = (position: number, index: number): boolean => position === spectrum.x[index];
  if (axis.length === spectrum.x.length && axis.every(isSame)) return spectrum.y;
  const points = risingPoints(spectrum);
  const last = points.x.length - 1;
  if (last < 1) return undefined;
  const least = 2 * points.x[0] - points.x[1];
  const most = 2 * points.x[last] - points.x[last - 1];
  if (axis.some((position) => position < least || position > most)) return undefined;
  return axis.map((position) => interpolate(points, position));
}
