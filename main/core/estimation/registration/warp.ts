import type { Shift } from '../../data/dataset';
import { copyPlane, filledPlane, type Plane, type Size } from '../../data/plane';
import { withArena } from '../../kernels/arena';
import { engine, rowsOf } from '../../kernels/engine';

/** A displacement for every pixel, rightwards and downwards. */
export interface Flow {
  readonly dx: Plane;
  readonly dy: Plane;
}

export function uniformFlow(size: Size, { dx, dy }: Shift): Flow {
  return { dx: filledPlane(size, dx), dy: filledPlane(size, dy) };
}

/** As `warp`, with every plane in an arena. */
export function warpInto(source: Plane, { dx, dy }: Flow, target: Plane): void {
  const { width, height, data } = source;
  engine().run('warpRows', rowsOf(source), {
    width,
    height,
    source: data,
    dx: dx.data,
    dy: dy.data,
    target: target.data,
  });
}

/** Each output pixel takes the value found at its own position plus its displacement. */
export function warp(planes: readonly Plane[], flow: Flow): Plane[] {
  return withArena((arena) => {
    const held = { dx: arena.copy(flow.dx), dy: arena.copy(flow.dy) };
    const target = arena.plane(flow.dx);
    return planes.map((plane) => {
      warpInto(arena.copy(plane), held, target);
      return copyPlane(target);
    });
  });
}
