import { mapPlane } from '../../data/plane';
import { withArena } from '../../kernels/arena';
import { Random } from '../../numeric/random';
import { dot } from '../../numeric/statistics';
import type { Context } from '../../framework/context';
import { momentumAt } from '../../solvers/richardson-lucy';
import type { Deconvolution } from '../problem';
import { LIMIT_REACHED } from '../iterations';
import { busiestPart, SAMPLE_SIDE } from '../sample';
import { levelsOf, startOn } from './start';

const MAX_STEPS = { accelerated: 300, plain: 3000 };
/** The probe is a tenth of the noise, or this share of the largest value, above rounding errors. */
const MIN_PROBE = 2e-4;
/** The search goes this far past the best count so far. */
const PATIENCE = { factor: 1.3, steps: 5 };

export interface Count {
  readonly iterations: number;
  readonly stopReason: string;
}

/**
 * The count that minimises generalised cross-validation, ‖residual‖² / (1 − freedom)². The share of
 * the data that the fit follows, `freedom`, is measured with a twin run on slightly disturbed data
 * (Girard, 1989).
 */
export function chooseCount(whole: Deconvolution, accelerate: boolean, context: Context): Count {
  const problem = busiestPart(whole, SAMPLE_SIDE);
  const plainLevels = levelsOf(problem);
  const size = Math.max(0.1 * problem.noise, MIN_PROBE * plainLevels.scale);
  const random = new Random(1);
  const disturb = (value: number): number => value + (random.uniform() < 0.5 ? size : -size);
  const disturbed = { ...problem, observed: mapPlane(problem.observed, disturb) };
  const levels = {
    ...plainLevels,
    background: plainLevels.background + (1.01 * size) / plainLevels.scale,
  };
  const most = accelerate ? MAX_STEPS.accelerated : MAX_STEPS.plain;
  return withArena((arena) => {
    const options = { ...levels, accelerate, keepResiduals: true };
    const [run, twin] = [problem, disturbed].map((each) => startOn(each, options, arena).stepper);
    const probe = twin.residuals().map((value, i) => value - run.residuals()[i]);
    const probePower = dot(probe, probe);
    let best = { iterations: 1, score: Infinity };
    for (let step = 1; step <= most; step++) {
      context.progress(step / (step + 30), 'Choosing the step count');
      run.step(momentumAt(step, accelerate));
      twin.step(momentumAt(step, accelerate));
      const unfollowed = (dot(probe, twin.residuals()) - dot(probe, run.residuals())) / probePower;
      const score = unfollowed > 0 ? run.residualNorm() / unfollowed : Infinity;
      if (score < best.score) best = { iterations: step, score };
      if (step > PATIENCE.factor * best.iterations + PATIENCE.steps) {
        return { iterations: best.iterations, stopReason: 'cross-validation was at its least' };
      }
    }
    return { iterations: best.iterations, stopReason: LIMIT_REACHED };
  });
}
