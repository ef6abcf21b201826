import type { Plane } from '../data/plane';
import type { Arena } from '../kernels/arena';
import { fill, mix } from '../kernels/pointwise';
import { norm } from '../numeric/statistics';
import { MIN_BLURRED, MIN_COVERAGE, MIN_ESTIMATE, MIN_KEPT } from '../operators/fused-lucy/stepper';
import type { LucyStepper, PoissonTerm } from '../operators/fused-lucy/stepper';
import type { LinearOperator } from '../operators/linear-operator';

/**
 * Richardson (1972) and Lucy (1974), with sums over the observed samples alone (Bertero and Boccacci,
 * 2005): x ← x · (1 + Aᵀ(y / Ax − 1) / Aᵀ1). Light is never negative, with or without a prior.
 */
export function plainLucy(operator: LinearOperator, term: PoissonTerm, arena: Arena): LucyStepper {
  const { data, mask, scale, background, prior } = term;
  const [scene, previous, coverage, correction] = arena.planes(operator.domain, 4);
  const [misfit, residual] = arena.planes(operator.range, 2);

  function measure(): void {
    operator.forward(scene, misfit);
    for (let i = 0; i < misfit.data.length; i++) {
      const blurred = misfit.data[i];
      residual.data[i] = (mask?.data[i] ?? 1) * (data.data[i] / scale - blurred);
      misfit.data[i] = residual.data[i] / Math.max(blurred + background, MIN_BLURRED);
    }
  }

  function step(momentum: number): void {
    operator.adjoint(misfit, correction);
    if (prior) mix(correction.data, [1, correction.data], [1, prior.pull(scene)]);
    for (let i = 0; i < scene.data.length; i++) {
      const weight = Math.max(coverage.data[i], MIN_COVERAGE) + (prior?.damping ?? 0);
      const factor = 1 + correction.data[i] / weight;
      const next = Math.max(scene.data[i] * factor, MIN_ESTIMATE);
      scene.data[i] = Math.max(next + momentum * (next - previous.data[i]), MIN_KEPT * next);
      previous.data[i] = next;
    }
    measure();
  }

  if (mask) misfit.data.set(mask.data);
  else fill(misfit.data, 1);
  operator.adjoint(misfit, coverage);
  fill(scene.data, term.start);
  fill(previous.data, term.start);
  measure();
  return {
    step,
    residualNorm: () => norm(residual.data),
    residuals: () => residual.data,
    estimate: (target): Plane => target.copy(scene),
  };
}

/** The operator's fused steps where it offers them, and the plain ones otherwise. */
export function startLucy(operator: LinearOperator, term: PoissonTerm, arena: Arena): LucyStepper {
  return operator.fuseLucy?.(term) ?? plainLucy(operator, term, arena);
}

/** Nesterov's momentum (1983). With it, k steps do the work of about k² / 6 plain ones. */
export function momentumAt(step: number, accelerate: boolean): number {
  return accelerate ? (step - 1) / (step + 1) : 0;
}
