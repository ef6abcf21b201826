import { withArena } from '../../kernels/arena';
import { defineMethod } from '../../operation/operation';
import type { Deconvolution, RestoreMethod } from '../problem';
import { applyFilter } from './linear/apply-filter';
import { wienerGains } from './linear/complete-data';
import { fitSceneModel } from './model/scene-model';
import { PRIOR_SLACK, Stage } from './stage';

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
  run(problem: Deconvolution, settings, context) {
    const { units, noise, gradient } = fitSceneModel(problem);
    const smoothing = settings.smoothing === 'auto' ? (noise / gradient) ** 2 : settings.smoothing;
    return withArena((arena) => {
      const stage = new Stage(problem, units, PRIOR_SLACK, arena);
      const estimate = applyFilter(stage, wienerGains(stage, smoothing), noise, context);
      return { estimate, chosen: { smoothing } };
    });
  },
});
