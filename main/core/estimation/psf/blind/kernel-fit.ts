// Non-negative least squares for a kernel's taps, by accelerated projected gradients (Beck and
// Teboulle, 2009), with a reweighted ℓ1 penalty (Candès, Wakin and Boyd, 2008) against haze.

import { cropPlane, filledPlane, pastePlane, type Plane } from '../../../data/plane';
import { wholeRegion } from '../../../data/region';
import { withArena, type Arena } from '../../../kernels/arena';
import { Grid } from '../../../kernels/grid';
import { copy, mix, multiply, raiseTo } from '../../../kernels/pointwise';
import { finiteRange, sum } from '../../../numeric/statistics';
import { normalised } from '../../../psf/kernel';
import { unwrapKernel } from '../../../psf/taps';
import { fastSize } from '../../../signal/fast-size';
import { CircularBlur } from '../../../operators/circular-blur';
import { smooth } from '../../../signal/smoothing';

/** The deviation in pixels over which a tap's neighbours speak for it. */
const NEIGHBOURHOOD = 1;
/** The penalty is halved where they reach this share of the strongest. */
const KNEE = 0.1;
/** Few are enough, since the equations change with each round. */
const STEPS = 20;

/** curvature ∗ kernel = right, on a periodic plane whose first sample is the origin. */
export interface NormalEquations {
  readonly curvature: Plane;
  readonly right: Plane;
  /** How many observed samples they average. */
  readonly samples: number;
}

/** The right-hand side less the penalty, which spares the taps near those that are already strong. */
function penalised(kernel: Plane, equations: NormalEquations, sparsity: number): Plane {
  const standardError = Math.sqrt(equations.curvature.data[0] / equations.samples);
  const nearby = smooth(kernel, NEIGHBOURHOOD).data;
  const knee = KNEE * finiteRange(nearby).max;
  const right = unwrapKernel(equations.right, kernel);
  for (let i = 0; i < nearby.length; i++) {
    right.data[i] -= (sparsity * standardError) / (1 + nearby[i] / knee);
  }
  return right;
}

function placed(patch: Plane, grid: Grid, arena: Arena): Plane {
  const plane = arena.plane(grid);
  pastePlane(plane, patch, 0, 0);
  return plane;
}

/**
 * A better kernel of the same size, or the same one where the penalty would leave nothing.
 * @param sparsity How many standard errors a lone tap must stand above zero.
 */
export function fitKernel(kernel: Plane, equations: NormalEquations, sparsity: number): Plane {
  const lags = { width: 2 * kernel.width - 1, height: 2 * kernel.height - 1 };
  const grid = Grid.of(fastSize(lags));
  return withArena((arena) => {
    const curvature = CircularBlur.of(unwrapKernel(equations.curvature, lags), grid, arena);
    const stepLength = 1 / finiteRange(curvature.transfer).max;
    const right = placed(penalised(kernel, equations, sparsity), grid, arena);
    const support = placed(filledPlane(kernel, 1), grid, arena);
    const taps = placed(kernel, grid, arena);
    const [ahead, next] = [arena.copy(taps), arena.plane(grid)];
    for (let step = 0; step < STEPS; step++) {
      curvature.forward(ahead, next);
      mix(next.data, [-1, next.data], [1, right.data]);
      mix(next.data, [stepLength, next.data], [1, ahead.data]);
      raiseTo(next.data, 0);
      multiply(next.data, support.data);
      const momentum = step / (step + 3);
      mix(ahead.data, [1 + momentum, next.data], [-momentum, taps.data]);
      copy(next.data, taps.data);
    }
    const fitted = cropPlane(taps, wholeRegion(kernel));
    return sum(fitted.data) > 0 ? normalised(fitted) : kernel;
  });
}
