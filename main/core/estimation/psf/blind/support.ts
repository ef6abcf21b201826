// The extent of a kernel of free shape. It follows the light, so that no size has to be given.

import { createPlane, mapPlane, type Plane, type Region } from '../../../data/plane';
import { withArena } from '../../../kernels/arena';
import { roughnessOf } from '../../../kernels/differences';
import { finiteRange, norm, sum } from '../../../numeric/statistics';
import { drawTaps, forEachTap, momentsOf, normalised, trimmed } from '../../../psf/kernel';
import { bilinearAt, boxAbove, withOriginAt } from '../../../psf/taps';
import { connectedParts } from '../../../signal/neighbours';

/** Taps above this share of the greatest one make up the kernel's extent. */
const VISIBLE = 0.05;
/** The support grows by this factor and margin beyond the extent, so that a faint tail can appear. */
const GROWTH = { factor: 1.1, margin: 2 };
/** A tap under this share of the greatest is noise, as is an island with this share of the light. */
const FAINT = { tap: 0.02, island: 0.03 };

/** The box around the visible taps. */
const extentOf = (kernel: Plane): Region => boxAbove(kernel, VISIBLE);

/** The kernel enlarged by `zoom`, in the middle of a support with room to grow up to `maxReach`. */
export function regrown(kernel: Plane, zoom: number, maxReach: number): Plane {
  const { left, top, width, height } = extentOf(kernel);
  const [middleX, middleY] = [left + (width >> 1), top + (height >> 1)];
  const [reachX, reachY] = [width, height].map((side) =>
    Math.min(Math.ceil((GROWTH.factor * zoom * side) / 2 + GROWTH.margin), maxReach),
  );
  const grown = drawTaps(reachX, reachY, (x, y) =>
    bilinearAt(kernel, middleX + x / zoom, middleY + y / zoom),
  );
  if (sum(grown.data) === 0) grown.data.fill(1);
  return normalised(grown);
}

/** Drops faint taps, and islands that hold little of the light. */
export function pruned(kernel: Plane): Plane {
  const least = FAINT.tap * finiteRange(kernel.data).max;
  const kept = mapPlane(kernel, (weight) => (weight < least ? 0 : weight));
  const islands = connectedParts(kept);
  const lights = islands.map((members) => sum(members.map((index) => kept.data[index])));
  const leastLight = Math.min(FAINT.island * sum(lights), Math.max(...lights));
  islands.forEach((members, island) => {
    if (lights[island] < leastLight) for (const index of members) kept.data[index] = 0;
  });
  return normalised(kept);
}

/** Moves the centroid to the origin by whole pixels, so that the restored picture stays in place. */
export function centred(kernel: Plane): Plane {
  return trimmed(withOriginAt(kernel, momentsOf(kernel)));
}

/** Whether the light reaches the edge of the support, and so may go on beyond it. */
export function fillsSupport(kernel: Plane): boolean {
  const { left, top, width, height } = extentOf(kernel);
  return Math.min(left, top, kernel.width - left - width, kernel.height - top - height) === 0;
}

/** The deviation across a thin path, which for a Gaussian profile is ‖k‖ / (√2 ‖∇k‖). */
export function thicknessOf(kernel: Plane): number {
  return norm(kernel.data) / Math.sqrt(2 * withArena((arena) => roughnessOf(arena.copy(kernel))));
}

/** The kernel for a picture that is smaller by `scale`, with each tap shared among its nearest four. */
export function shrunkKernel(kernel: Plane, scale: number): Plane {
  if (scale === 1) return kernel;
  const [reachX, reachY] = [kernel.width, kernel.height].map((side) => Math.ceil(side / 2 / scale));
  const small = createPlane({ width: 2 * reachX + 1, height: 2 * reachY + 1 });
  forEachTap(kernel, (weight, dx, dy) => {
    const [x, y] = [reachX + dx / scale, reachY + dy / scale];
    for (const row of [Math.floor(y), Math.floor(y) + 1]) {
      for (const column of [Math.floor(x), Math.floor(x) + 1]) {
        const share = (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
        if (share > 0) small.data[row * small.width + column] += share * weight;
      }
    }
  });
  return small;
}

/** The longer side of the box around the visible taps. */
export function spanOf(kernel: Plane): number {
  const { width, height } = extentOf(kernel);
  return Math.max(width, height);
}
