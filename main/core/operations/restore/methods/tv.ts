import { defineMethod } from '../../../framework/operation';
import type { Deconvolution, RestoreMethod } from '../../../deconvolution/problem';
import {
  COUNT_REACHED,
  ITERATIONS,
  LIMIT_REACHED,
  SETTLED,
} from '../../../deconvolution/iterations';
import { POSITIVE, STRENGTH } from '../../../deconvolution/splitting/parameters';
import { withFit } from '../../../deconvolution/splitting/regularised-fit';
import { variationSchedule } from '../../../deconvolution/splitting/variation';
import { tvInVolume } from '../../../deconvolution/volume/least-squares';

/** The factor of `variationSchedule` at a strength of 1. More flattens texture, and less leaves noise. */
const WEIGHT = 0.3;
/** Of the scene's typical gradient, in one step. Less settles further, in more steps. */
const TOLERANCE = 1e-3;
const MAX_STEPS = 300;

/** Minimises ½‖data − Hx‖² + weight · Σ|∇x| (Rudin, Osher and Fatemi, 1992). */
export const tv: RestoreMethod = defineMethod({
  name: 'tv',
  label: 'Total variation',
  description: 'Keeps edges sharp and flattens texture. It suits text, targets and drawings.',
  accepts: ['image', 'spectrum'],
  traits: { gainsFromBaseline: true, inVolume: tvInVolume },
  parameters: { strength: STRENGTH, iterations: ITERATIONS, positive: POSITIVE },
  run: (problem: Deconvolution, { strength, iterations, positive }, context) =>
    withFit(problem, positive, (fit) => {
      const schedule = variationSchedule(fit.model, WEIGHT * strength, fit.project);
      if (iterations !== 'auto') {
        fit.settle(schedule, 0, iterations, context);
        return fit.finish(COUNT_REACHED);
      }
      const hasSettled = fit.settle(schedule, TOLERANCE, MAX_STEPS, context);
      return fit.finish(hasSettled ? SETTLED : LIMIT_REACHED);
    }),
});
