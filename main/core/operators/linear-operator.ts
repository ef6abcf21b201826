import type { Plane, Size } from '../data/plane';

/**
 * A linear map between planes. Both directions overwrite `output` and leave `input` as it is, and
 * ⟨forward(x), y⟩ = ⟨x, adjoint(y)⟩.
 */
export interface LinearOperator {
  readonly domain: Size;
  readonly range: Size;
  forward(input: Plane, output: Plane): void;
  adjoint(input: Plane, output: Plane): void;
}
