import { withArena } from '../../kernels/arena';
import { partOf, type Context } from '../../framework/context';
import { momentumAt } from '../../solvers/richardson-lucy';
import type { Deconvolution, Restoration } from '../problem';
import { COUNT_REACHED } from '../iterations';
import { StepLog } from '../step-log';
import { chooseCount, type Count } from './choose-count';
import { levelsOf, startOn } from './start';

export function runSteps(
  problem: Deconvolution,
  count: Count,
  accelerate: boolean,
  context: Context,
): Restoration {
  return withArena((arena) => {
    const levels = levelsOf(problem);
    const { stepper, estimate } = startOn(problem, { ...levels, accelerate }, arena);
    const log = new StepLog(problem);
    for (let step = 1; step <= count.iterations; step++) {
      context.progress(step / count.iterations, 'Restoring');
      stepper.step(momentumAt(step, accelerate));
      log.record(levels.scale * stepper.residualNorm(), estimate);
    }
    return { estimate: estimate(), ...count, steps: log.steps };
  });
}

export function runLucy(
  problem: Deconvolution,
  iterations: number | 'auto',
  accelerate: boolean,
  context: Context,
): Restoration {
  if (iterations !== 'auto') {
    return runSteps(problem, { iterations, stopReason: COUNT_REACHED }, accelerate, context);
  }
  const count = chooseCount(problem, accelerate, partOf(context, 0, 0.5));
  return runSteps(problem, count, accelerate, partOf(context, 0.5, 1));
}
