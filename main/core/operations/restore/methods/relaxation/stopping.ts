import { copyPlane, type Plane } from '../../../../data/plane';
import { distance } from '../../../../numeric/statistics';
import type { Context } from '../../../../framework/context';
import { findMethod } from '../../../../framework/perform';
import { resolveSettings } from '../../../../framework/settings';
import type { Values } from '../../../../framework/parameter';
import type { Deconvolution } from '../../../../deconvolution/problem';
import { SOLVERS } from '../general';

/** Steps without a gain before the best one is taken. */
const PATIENCE = 5;
/** A smaller fall of the expected error is no gain, or the steps would creep on for ever. */
const MIN_GAIN = 2e-4;

/** The Wiener filter is quick, but knows too little of sharp lines to guide a spectrum. */
function pilotFor(problem: Deconvolution, context: Context): Plane {
  const method = findMethod(SOLVERS, problem.observed.height === 1 ? 'auto' : 'wiener');
  const defaults = resolveSettings(method.parameters, {}, method.name) as Values;
  const quiet = { ...context, warn: () => undefined };
  return method.run({ ...problem, truth: undefined }, defaults, quiet).estimate;
}

/**
 * Picks the step of least expected error. Given the data, that error is a constant plus the distance
 * from the scene's expected value, for which a regularised pilot estimate stands in. Rules that
 * watch the residual fail here: these methods amplify noise where the blur hides it.
 */
export class LeastExpectedError {
  readonly best: Plane;
  bestIteration = 0;
  private readonly pilot: Plane;
  private least = Infinity;

  constructor(problem: Deconvolution, context: Context) {
    this.pilot = pilotFor(problem, context);
    this.best = copyPlane(problem.observed);
  }

  /** Takes in the estimate after a step, and says whether to stop. */
  isPassed(iteration: number, estimate: Plane): boolean {
    const error = distance(estimate.data, this.pilot.data);
    if (error < (1 - MIN_GAIN) * this.least) {
      this.least = error;
      this.bestIteration = iteration;
      this.best.data.set(estimate.data);
    }
    return iteration - this.bestIteration >= PATIENCE;
  }
}
