import type { Plane } from '../../data/plane';
import { withArena } from '../../kernels/arena';
import { addGradientAdjoint, gradient } from '../../kernels/differences';
import { dot } from '../../numeric/statistics';

function withGradient<T>(plane: Plane, use: (across: Float32Array, down: Float32Array) => T): T {
  return withArena((arena) => {
    const [across, down] = [arena.plane(plane).data, arena.plane(plane).data];
    gradient(plane, across, down);
    return use(across, down);
  });
}

/** ‖∇x‖² of a periodic plane in an arena. */
export function roughnessOf(plane: Plane): number {
  return withGradient(plane, (across, down) => dot(across, across) + dot(down, down));
}

/** output ← output + weight · ∇ᵀ∇ plane */
export function addRoughness(plane: Plane, weight: number, output: Plane): void {
  withGradient(plane, (across, down) => addGradientAdjoint(output, weight, across, down));
}
