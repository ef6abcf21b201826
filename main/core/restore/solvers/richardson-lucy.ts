import { withArena } from '../../kernels/arena';
import { partOf } from '../../operation/context';
import { defineMethod } from '../../operation/operation';
import type { Deconvolution, RestoreMethod } from '../problem';
import { COUNT_REACHED, ITERATIONS } from './iterations';
import { chooseCount } from './lucy/choose-count';
import { createStepper } from './lucy/create-stepper';
import { levelsOf, momentumAt } from './lucy/stepper';
import { StepLog } from './step-log';

/** Data this many deviations below zero is negative in earnest, and not by noise. */
const NEGATIVE_DEVIATIONS = 6;

/** Richardson (1972) and Lucy (1974): the most likely scene under photon noise, from a flat start. */
export const richardsonLucy: RestoreMethod = defineMethod({
  name: 'richardson-lucy',
  label: 'Richardson–Lucy',
  description:
    'Maximum likelihood for photon noise. It is never negative, and suits stars and lines.',
  accepts: ['image', 'spectrum', 'series'],
  parameters: {
    iterations: ITERATIONS,
    accelerate: {
      kind: 'switch',
      label: 'Accelerate',
      help: 'Adds momentum, so that k steps do the work of about k²/6.',
      default: true,
      advanced: true,
    },
  },
  run(problem: Deconvolution, { iterations, accelerate }, context) {
    const levels = levelsOf(problem);
    if (
      levels.background * levels.scale > NEGATIVE_DEVIATIONS * problem.noise &&
      levels.background > 1e-3
    ) {
      context.warn('The data is negative in places, which richardson-lucy cannot fit; try auto.');
    }
    const count =
      iterations === 'auto'
        ? chooseCount(problem, accelerate, partOf(context, 0, 0.5))
        : { iterations, stopReason: COUNT_REACHED };
    const running = iterations === 'auto' ? partOf(context, 0.5, 1) : context;
    return withArena((arena) => {
      const stepper = createStepper(problem, { levels, accelerate }, arena);
      const log = new StepLog(problem);
      for (let step = 1; step <= count.iterations; step++) {
        running.progress(step / count.iterations, 'Restoring');
        stepper.step(momentumAt(step, accelerate));
        log.record(stepper.residualNorm(), () => stepper.estimate());
      }
      return { estimate: stepper.estimate(), ...count, steps: log.steps };
    });
  },
});
