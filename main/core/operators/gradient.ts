import type { Plane, Size } from '../data/plane';
import { withArena } from '../kernels/arena';
import { addGradientAdjoint, gradient } from '../kernels/differences';
import { fill } from '../kernels/pointwise';
import type { LinearOperator } from './linear-operator';

/** ∇ in any number of dimensions. Each row of its range is one component, padded to whole vectors. */
export interface Gradient extends LinearOperator {
  /** output ← output + weight · ∇ᵀ field. It may clear the parts of `field` that ∇ never fills. */
  addAdjoint(field: Plane, weight: number, output: Plane): void;
}

/** Forward differences on a plane. Under Neumann's condition none is taken across its edges. */
export class PlaneGradient implements Gradient {
  readonly range: Size;

  constructor(
    readonly domain: Size,
    private readonly boundary: 'periodic' | 'neumann' = 'periodic',
  ) {
    this.range = { width: 4 * Math.ceil((domain.width * domain.height) / 4), height: 2 };
  }

  forward(plane: Plane, field: Plane): void {
    gradient(plane, field.data, field.data.subarray(field.width));
    this.clearUnused(field);
  }

  adjoint(field: Plane, plane: Plane): void {
    fill(plane.data, 0);
    withArena((arena) => this.addAdjoint(arena.copy(field), 1, plane));
  }

  addAdjoint(field: Plane, weight: number, plane: Plane): void {
    this.clearUnused(field);
    addGradientAdjoint(plane, weight, field.data, field.data.subarray(field.width));
  }

  private clearUnused({ data, width: pitch }: Plane): void {
    const { width, height } = this.domain;
    const count = width * height;
    data.fill(0, count, pitch).fill(0, pitch + count);
    if (this.boundary === 'periodic') return;
    for (let last = width - 1; last < count; last += width) data[last] = 0;
    data.fill(0, pitch + count - width);
  }
}
