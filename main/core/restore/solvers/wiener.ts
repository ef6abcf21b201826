import { withArena } from '../../kernels/arena';
import type { Context } from '../../operation/context';
import { defineMethod } from '../../operation/operation';
import type { Deconvolution, Restoration, RestoreMethod } from '../problem';
import { completeData, wienerGains } from './linear/complete-data';
import { fitSceneModel, scaleScene } from './model/scene-model';
import { PRIOR_SLACK, Stage } from './stage';
import { overTrend } from './trend';

function filter(problem: Deconvolution, given: number | 'auto', context: Context): Restoration {
  const { units, noise } = scaleScene(problem);
  const smoothing = given === 'auto' ? (noise / fitSceneModel(problem).gradient) ** 2 : given;
  return withArena((arena) => {
    const stage = new Stage(problem, units, PRIOR_SLACK, arena);
    const gains = wienerGains(stage, smoothing);
    const scene = completeData(stage, gains, noise, context);
    stage.grid.filter(scene, gains.restoring, gains.rejecting);
    return { estimate: stage.estimateFrom(scene), chosen: { smoothing } };
  });
}

/** O = H* I / (|H|² + smoothing · |∇|²): the best linear filter for a scene whose power falls as 1/f². */
export const wiener: RestoreMethod = defineMethod({
  name: 'wiener',
  label: 'Wiener filter',
  description:
    'The best linear filter for the measured noise. It is the fastest, but rings at edges.',
  accepts: ['image', 'spectrum'],
  parameters: {
    smoothing: {
      kind: 'number',
      label: 'Smoothing',
      help: 'The ratio of noise power to the power of the scene’s gradient. More is softer.',
      default: 'auto',
      keywords: ['auto'],
      min: 1e-10,
      max: 1e6,
      slider: { min: 1e-5, max: 10, log: true },
    },
  },
  run: (problem: Deconvolution, { smoothing }, context) =>
    overTrend(problem, (level) => filter(level, smoothing, context)),
});
