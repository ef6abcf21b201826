import type { Plane } from '../data/plane';
import { withArena } from '../kernels/arena';
import { mix, rescale } from '../kernels/pointwise';
import type { Gradient } from '../operators/gradient';
import type { LinearOperator } from '../operators/linear-operator';
import { MaskOperator } from '../operators/mask';
import { conjugateGradients, type Iteration } from './conjugate-gradients';

/** The Gaussian likelihood, Σ weight · (data − Ax)². A weight is 0 where nothing was observed. */
export interface GaussianTerm {
  readonly data: Plane;
  readonly weights?: Plane;
}

/** Tikhonov's prior (1963): smoothing · ‖∇x‖² + closeness · ‖x − guide‖². */
export interface TikhonovPrior {
  readonly gradient: Gradient;
  readonly smoothing: number;
  readonly closeness?: number;
  readonly guide?: Plane;
}

/** Improves `scene` towards the least sum of the data term and the prior. */
export function fitLeastSquares(
  operator: LinearOperator,
  { data, weights }: GaussianTerm,
  { gradient, smoothing, closeness, guide }: TikhonovPrior,
  scene: Plane,
  iteration: Iteration,
): void {
  withArena((arena) => {
    const [misfit, field] = [arena.plane(operator.range), arena.plane(gradient.range)];
    const mask = weights && new MaskOperator(weights);
    // Half the cost's gradient. With no data, it is the normal matrix times x.
    const normal = (x: Plane, output: Plane, target?: Plane): void => {
      operator.forward(x, misfit);
      if (target) mix(misfit.data, [1, misfit.data], [-1, target.data]);
      mask?.forward(misfit, misfit);
      operator.adjoint(misfit, output);
      if (closeness) mix(output.data, [1, output.data], [closeness, x.data]);
      if (smoothing === 0) return;
      gradient.forward(x, field);
      gradient.addAdjoint(field, smoothing, output);
    };
    const residual = arena.plane(scene);
    normal(scene, residual, data);
    if (closeness && guide) mix(residual.data, [-1, residual.data], [closeness, guide.data]);
    else rescale(residual.data, -1);
    conjugateGradients(normal, scene, residual, iteration);
  });
}
