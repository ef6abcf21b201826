// A kernel as a function of place, which is zero beyond its edge.
import { drawPlane, type Plane, type Point, type Region, type Size } from '../data/plane';
import { wrapIndex } from '../numeric/indices';
import { distance, finiteRange, norm } from '../numeric/statistics';
import { boxAround } from '../signal/neighbours';
import { drawTaps, momentsOf } from './kernel';

export function tapAt({ width, height, data }: Plane, x: number, y: number): number {
  return x < 0 || y < 0 || x >= width || y >= height ? 0 : data[y * width + x];
}

export function bilinearAt(kernel: Plane, x: number, y: number): number {
  const [left, top] = [Math.floor(x), Math.floor(y)];
  const alongRow = (row: number): number =>
    (left + 1 - x) * tapAt(kernel, left, row) + (x - left) * tapAt(kernel, left + 1, row);
  return (top + 1 - y) * alongRow(top) + (y - top) * alongRow(top + 1);
}

/** How far a kernel is from itself turned by half a circle about its centroid, as a share of its norm. */
export function asymmetryOf(kernel: Plane): number {
  const centroid = momentsOf(kernel);
  const [reachX, reachY] = [kernel.width >> 1, kernel.height >> 1];
  const { data } = drawTaps(reachX, reachY, (x, y) =>
    bilinearAt(kernel, reachX + x + centroid.x, reachY + y + centroid.y),
  );
  return distance(data, data.slice().reverse()) / norm(data);
}

/** The same light, padded so that the pixel nearest this offset from the origin becomes the origin. */
export function withOriginAt(kernel: Plane, offset: Point): Plane {
  const { width, height } = kernel;
  const origin = {
    x: (width >> 1) + Math.round(offset.x),
    y: (height >> 1) + Math.round(offset.y),
  };
  const reachX = Math.max(origin.x, width - 1 - origin.x);
  const reachY = Math.max(origin.y, height - 1 - origin.y);
  return drawTaps(reachX, reachY, (x, y) => tapAt(kernel, origin.x + x, origin.y + y));
}

/** The box around the taps that reach a share of the greatest. */
export function boxAbove(kernel: Plane, share: number): Region {
  const least = share * finiteRange(kernel.data).max;
  const lit = [...kernel.data.keys()].filter((index) => kernel.data[index] >= least);
  return boxAround(kernel, lit);
}

/** The inverse of `wrapKernel`: the samples around a periodic plane's origin. */
export function unwrapKernel({ width, height, data }: Plane, size: Size): Plane {
  const [reachX, reachY] = [size.width >> 1, size.height >> 1];
  const columns = Int32Array.from({ length: size.width }, (_, x) => wrapIndex(x - reachX, width));
  const rows = Int32Array.from({ length: size.height }, (_, y) => wrapIndex(y - reachY, height));
  return drawPlane(size, (x, y) => data[rows[y] * width + columns[x]]);
}
