import { defineMethod } from '../../../framework/operation';
import type { Deconvolution, RestoreMethod } from '../../../deconvolution/problem';
import { ITERATIONS } from '../../../deconvolution/iterations';
import { runLucy } from '../../../deconvolution/lucy/run-lucy';
import { isNegative } from '../../../deconvolution/model/sign';
import { lucyInVolume } from '../../../deconvolution/volume/lucy';

/** Richardson (1972) and Lucy (1974): the most likely scene under photon noise, from a flat start. */
export const richardsonLucy: RestoreMethod = defineMethod({
  name: 'richardson-lucy',
  label: 'Richardson–Lucy',
  description:
    'Maximum likelihood for photon noise. It is never negative, and suits stars and lines.',
  accepts: ['image', 'spectrum'],
  traits: { gainsFromBaseline: true, inVolume: lucyInVolume },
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
    if (isNegative(problem)) {
      context.warn('The data is negative in places, which richardson-lucy cannot fit; try auto.');
    }
    return runLucy(problem, iterations, accelerate, context);
  },
});
