import { createPlane } from '../../main/core/data/plane';
import { withArena } from '../../main/core/kernels/arena';
import { dot, norm } from '../../main/core/numeric/statistics';
import { withNoise } from './planes';

/** |⟨Ax, y⟩ − ⟨x, Aᵀy⟩| for random x and y, relative to ‖Ax‖‖y‖. */
export function adjointMismatch(operator) {
  const { domain, range } = operator;
  return withArena((arena) => {
    const [x, y, forward, adjoint] = [domain, range, range, domain].map((size, index) =>
      arena.copy(withNoise(createPlane(size), 1, 11 + index)),
    );
    operator.forward(x, forward);
    operator.adjoint(y, adjoint);
    const mismatch = Math.abs(dot(forward.data, y.data) - dot(x.data, adjoint.data));
    return mismatch / (norm(forward.data) * norm(y.data));
  });
}
