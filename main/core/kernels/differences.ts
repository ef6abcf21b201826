// Forward differences on a periodic plane in an arena.
import type { Plane } from '../data/plane';
import { dot } from '../numeric/statistics';
import { withArena } from './arena';
import { engine, rowsOf } from './engine';

export function gradient(plane: Plane, across: Float32Array, down: Float32Array): void {
  engine().run('gradient', rowsOf(plane), {
    width: plane.width,
    height: plane.height,
    plane: plane.data,
    across,
    down,
  });
}

/** plane ← plane + weight · ∇ᵀ(across, down) */
export function addGradientAdjoint(
  plane: Plane,
  weight: number,
  across: Float32Array,
  down: Float32Array,
): void {
  const { width, height, data } = plane;
  engine().run('addGradientAdjoint', rowsOf(plane), {
    width,
    height,
    across,
    down,
    weight,
    plane: data,
  });
}

/** Filters by 1 + weight · |∇|², with the Laplacian: a positive weight sharpens, and one down to −1/8 smooths. */
export function sharpen(plane: Plane, weight: number): void {
  withArena((arena) => {
    const [across, down] = [arena.plane(plane).data, arena.plane(plane).data];
    gradient(plane, across, down);
    addGradientAdjoint(plane, weight, across, down);
  });
}

/** ‖∇x‖² */
export function roughnessOf(plane: Plane): number {
  return withArena((arena) => {
    const [across, down] = arena.planes(plane, 2).map(({ data }) => data);
    gradient(plane, across, down);
    return dot(across, across) + dot(down, down);
  });
}
