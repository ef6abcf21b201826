import type { Plane } from '../data/plane';
import { withArena } from '../kernels/arena';
import { copy, innerProduct, mix } from '../kernels/pointwise';

/** A symmetric, positive semi-definite map. */
export type SymmetricMap = (input: Plane, output: Plane) => void;

export interface Iteration {
  readonly maxSteps: number;
  readonly preconditioner?: SymmetricMap;
  /** Stop once the squared norm of the preconditioned residual has fallen to this share. */
  readonly tolerance?: number;
  /** Called after each step, with the fall that it made in xᵀNx − 2bᵀx. */
  isDone?(fall: number, step: number): boolean;
}

/**
 * Improves x towards Nx = b by conjugate gradients (Hestenes and Stiefel, 1952).
 * @param residual b − Nx at the start. It is used up.
 */
export function conjugateGradients(
  normal: SymmetricMap,
  x: Plane,
  residual: Plane,
  { maxSteps, preconditioner, tolerance = 0, isDone }: Iteration,
): void {
  withArena((arena) => {
    const [direction, product] = arena.planes(x, 2);
    let [firstNorm, lastNorm] = [0, Infinity];
    for (let step = 0; step < maxSteps; step++) {
      if (preconditioner) preconditioner(residual, product);
      else copy(residual.data, product.data);
      const residualNorm = innerProduct(residual.data, product.data);
      firstNorm ||= residualNorm;
      if (!(residualNorm > tolerance * firstNorm)) return;
      const beta = residualNorm / lastNorm;
      mix(direction.data, [beta, direction.data], [1, product.data]);
      normal(direction, product);
      const alpha = residualNorm / innerProduct(direction.data, product.data);
      if (!(alpha > 0 && alpha < Infinity)) return;
      mix(x.data, [1, x.data], [alpha, direction.data]);
      if (isDone?.(alpha * residualNorm, step)) return;
      mix(residual.data, [1, residual.data], [-alpha, product.data]);
      lastNorm = residualNorm;
    }
  });
}
