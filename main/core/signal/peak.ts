import type { Plane } from '../data/plane';
import { indexOfGreatest } from '../numeric/extremes';
import { wrapIndex } from '../numeric/indices';

export interface Peak {
  readonly x: number;
  readonly y: number;
  readonly height: number;
}

/** The top of the parabola through three samples, from the middle one. */
export function vertexOf(before: number, middle: number, after: number): number {
  const curvature = 2 * middle - before - after;
  return curvature > 0 && middle >= Math.max(before, after)
    ? (after - before) / (2 * curvature)
    : 0;
}

/** The greatest sample, placed to a fraction of a pixel. The plane is taken as periodic. */
export function findPeak({ width, height, data }: Plane): Peak {
  const best = indexOfGreatest(data);
  const [x, y] = [best % width, Math.floor(best / width)];
  const beside = (dx: number, dy: number): number =>
    data[wrapIndex(y + dy, height) * width + wrapIndex(x + dx, width)];
  return {
    x: x + vertexOf(beside(-1, 0), data[best], beside(1, 0)),
    y: y + vertexOf(beside(0, -1), data[best], beside(0, 1)),
    height: data[best],
  };
}
