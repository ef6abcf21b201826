// A kernel as a function of place, which is zero beyond its edge.
import { drawPlane, type Plane } from '../data/plane';
import { distance, norm } from '../numeric/statistics';
import { momentsOf } from './kernel';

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
  const { data } = drawPlane({ width: 2 * reachX + 1, height: 2 * reachY + 1 }, (x, y) =>
    bilinearAt(kernel, x + centroid.x, y + centroid.y),
  );
  return distance(data, data.slice().reverse()) / norm(data);
}
