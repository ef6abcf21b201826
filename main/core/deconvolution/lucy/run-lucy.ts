import { withArena } from '../../kernels/arena';
import { partOf, type Context } from '../../framework/context';
import type { Deconvolution, Restoration } from '../problem';
import { COUNT_REACHED } from '../iterations';
import { StepLog } from '../step-log';
import { chooseCount, type Count } from './choose-count';
import { createStepper } from './create-stepper';
import { levelsOf, momentumAt } from './stepper';

export function runSteps(
  problem: Deconvolution,
  count: Count,
  accelerate: boolean,
  context: Context,
): Restoration {
  return withArena((arena) => {
    const stepper = createStepper(problem, { levels: levelsOf(problem), accelerate }, arena);
    const log = new StepLog(problem);
    for (let step = 1; step <= count.iterations; step++) {
      context.progress(step / count.iterations, 'Restoring');
      stepper.step(momentumAt(step, accelerate));
      log.record(stepper.residualNorm(), () => stepper.estimate());
    }
    return { estimate: stepper.estimate(), ...count, steps: log.steps };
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
