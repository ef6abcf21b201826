import { createPlane } from '../../main/core/data/plane';
import { dot, norm } from '../../main/core/numeric/statistics';
import { withNoise } from './planes';

/** |⟨Ax, y⟩ − ⟨x, Aᵀy⟩| for random x and y, relative to ‖Ax‖‖y‖. */
export function adjointMismatch(operator) {
  const x = withNoise(createPlane(operator.domain), 1, 11);
  const y = withNoise(createPlane(operator.range), 1, 12);
  const forward = withNoise(createPlane(operator.range), 1, 13);
  const adjoint = withNoise(createPlane(operator.domain), 1, 14);
  operator.forward(x, forward);
  operator.adjoint(y, adjoint);
  const mismatch = Math.abs(dot(forward.data, y.data) - dot(x.data, adjoint.data));
  return mismatch / (norm(forward.data) * norm(y.data));
}
