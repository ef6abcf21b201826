import { withArena } from '../../../kernels/arena';
import type { Context } from '../../../framework/context';
import { defineMethod } from '../../../framework/operation';
import type { Deconvolution, Restoration, RestoreMethod } from '../../../deconvolution/problem';
import { completeData, wienerGains } from '../../../deconvolution/linear/complete-data';
import { fitSceneModel, scaleScene } from '../../../deconvolution/model/scene-model';
import { PaddedDomain } from '../../../deconvolution/padded-domain';
import { overTrend } from '../../../deconvolution/trend';
import { wienerInVolume } from '../../../deconvolution/volume/least-squares';

function filter(problem: Deconvolution, given: number | 'auto', context: Context): Restoration {
  const { units, noise } = scaleScene(problem);
  const smoothing = given === 'auto' ? (noise / fitSceneModel(problem).gradient) ** 2 : given;
  return withArena((arena) => {
    const domain = new PaddedDomain(problem, units, arena);
    const gains = wienerGains(domain, smoothing);
    const scene = completeData(domain, gains, noise, context);
    domain.grid.filter(scene, gains.restoring, gains.rejecting);
    return { estimate: domain.estimateFrom(scene), chosen: { smoothing } };
  });
}

/**
 * O = H* I / (|H|² + smoothing · |∇|²): the best linear filter (Wiener, 1949) for a scene whose power
 * falls as 1/f².
 */
export const wiener: RestoreMethod = defineMethod({
  name: 'wiener',
  label: 'Wiener filter',
  description:
    'The best linear filter for the measured noise. It is the fastest, but rings at edges.',
  accepts: ['image', 'spectrum'],
  traits: { isLinear: true, inVolume: wienerInVolume },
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
