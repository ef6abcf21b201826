import type { Plane, Size } from '../data/plane';
import type { LucyStepper, PoissonTerm } from './fused-lucy/stepper';

/** The weights of ‖∇x‖² (Tikhonov's smoothing) and of ‖x‖², beside a weight of 1 on ‖Ax‖². */
export interface Damping {
  readonly smoothing: number;
  readonly ridge: number;
}

/**
 * A linear map A. Both directions overwrite `output` and leave `input` as it is, and
 * ⟨forward(x), y⟩ = ⟨x, adjoint(y)⟩. A volume, a stack of frames or a vector field is one plane of its
 * slices, one under another; the solvers see only the flat `data`, and keep it in an arena.
 */
export interface LinearOperator {
  readonly domain: Size;
  readonly range: Size;
  forward(input: Plane, output: Plane): void;
  adjoint(input: Plane, output: Plane): void;

  // Fast paths, which give what the plain loops in `solvers` give.

  /** Solves (AᵀA + smoothing · ∇ᵀ∇ + ridge) x = Aᵀ data + prior. Leaves x in `prior`, and Ax in `data`. */
  solveNormal?(data: Plane, prior: Plane, damping: Damping): void;
  /** Richardson–Lucy with its pointwise steps inside the operator's own passes, where it can be. */
  fuseLucy?(term: PoissonTerm): LucyStepper | undefined;
}
