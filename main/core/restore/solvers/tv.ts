import { withArena } from '../../kernels/arena';
import { distance } from '../../numeric/statistics';
import { defineMethod } from '../../operation/operation';
import type { Deconvolution, RestoreMethod } from '../problem';
import { COUNT_REACHED, ITERATIONS } from './iterations';
import { fitSceneModel } from './scene-model';
import { constraintsOf } from './splitting/constraints';
import { keepsPositive, POSITIVE, STRENGTH } from './splitting/parameters';
import { Splitting } from './splitting/splitting';
import { variationSchedule, variationWeight } from './splitting/variation';
import { PRIOR_SLACK, Stage } from './stage';
import { StepLog } from './step-log';

/** Minimises ½‖data − Hx‖² + weight · Σ|∇x| (Rudin, Osher and Fatemi, 1992). */
export const tv: RestoreMethod = defineMethod({
  name: 'tv',
  label: 'Total variation',
  description: 'Keeps edges sharp and flattens texture. It suits text, targets and drawings.',
  accepts: ['image', 'spectrum', 'series'],
  parameters: { strength: STRENGTH, iterations: ITERATIONS, positive: POSITIVE },
  run(problem: Deconvolution, { strength, iterations, positive }, context) {
    const model = fitSceneModel(problem);
    return withArena((arena) => {
      const stage = new Stage(problem, model.units, PRIOR_SLACK, arena);
      const splitting = new Splitting(stage);
      const project = constraintsOf(stage, keepsPositive(positive, model));
      const schedule = variationSchedule(strength * variationWeight(model), model, project);
      const log = new StepLog(problem);
      const count = iterations === 'auto' ? 60 : iterations;
      for (let step = 1; step <= count; step++) {
        context.progress(step / count, 'Restoring');
        splitting.step(schedule);
        log.record(model.units.scale * splitting.residualNorm(), () =>
          stage.estimateFrom(splitting.scene),
        );
      }
      void distance;
      return {
        estimate: stage.estimateFrom(splitting.scene),
        iterations: count,
        stopReason: COUNT_REACHED,
        steps: log.steps,
      };
    });
  },
});
