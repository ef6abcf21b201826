import { createPlane, type Plane } from '../../../data/plane';
import type { Flow } from '../../../estimation/registration/warp';
import { clamp } from '../../../numeric/statistics';

/** A masked pixel holds a guess from its neighbours, which counts this much beside a measurement. */
const FILL_WEIGHT = 1e-3;

/** The inverse of the variance, interpolated bilinearly, so that a masked pixel taints what it touches. */
function weightAt({ width, height, data }: Plane, column: number, row: number): number {
  const [x, y] = [clamp(column, 0, width - 1), clamp(row, 0, height - 1)];
  const [left, top] = [Math.min(Math.floor(x), width - 2), Math.min(Math.floor(y), height - 2)];
  const along = (at: number): number =>
    (left + 1 - x) ** 2 / (data[at] + FILL_WEIGHT) + (x - left) ** 2 / (data[at + 1] + FILL_WEIGHT);
  const at = top * width + left;
  const spread = ((left + 1 - x) ** 2 + (x - left) ** 2) * ((top + 1 - y) ** 2 + (y - top) ** 2);
  return spread / ((top + 1 - y) ** 2 * along(at) + (y - top) ** 2 * along(at + width));
}

/** The weights of a frame once it is warped by a flow. They are 0 where the flow leads out of it. */
export function warpedWeights(weights: Plane | undefined, { dx, dy }: Flow): Plane {
  const { width, height } = dx;
  const warped = createPlane(dx);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      const column = x + dx.data[at];
      const row = y + dy.data[at];
      if (column <= -1 || column >= width || row <= -1 || row >= height) continue;
      warped.data[at] = weights ? weightAt(weights, column, row) : 1;
    }
  }
  return warped;
}
