import type { Plane } from '../data/plane';
import { withArena } from '../kernels/arena';
import { engine } from '../kernels/engine';
import { dot } from '../numeric/statistics';

function withGradient<T>(plane: Plane, use: (across: Float32Array, down: Float32Array) => T): T {
  const { width, height, data } = plane;
  return withArena((arena) => {
    const [across, down] = [arena.floats(data.length), arena.floats(data.length)];
    const rows = { items: height, samples: data.length };
    engine().run('gradient', rows, width, height, data, across, down);
    return use(across, down);
  });
}

/** ‖∇x‖² of a periodic plane in an arena. */
export function roughnessOf(plane: Plane): number {
  return withGradient(plane, (across, down) => dot(across, across) + dot(down, down));
}

/** output ← output + weight · ∇ᵀ∇ plane */
export function addRoughness(plane: Plane, weight: number, output: Plane): void {
  const { width, height, data } = output;
  const rows = { items: height, samples: data.length };
  withGradient(plane, (across, down) =>
    engine().run('addGradientAdjoint', rows, width, height, across, down, weight, data),
  );
}
