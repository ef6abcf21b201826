import { defineMethod } from '../../operation/operation';
import type { Deconvolution, RestoreMethod } from '../problem';
import { ITERATIONS } from './iterations';
import { runLucy } from './lucy/run-lucy';
import { isNegative } from './model/sign';

/** Richardson (1972) and Lucy (1974): the most likely scene under photon noise, from a flat start. */
export const richardsonLucy: RestoreMethod = defineMethod({
  name: 'richardson-lucy',
  label: 'Richardson–Lucy',
  description:
    'Maximum likelihood for photon noise. It is never negative, and suits stars and lines.',
  accepts: ['image', 'spectrum'],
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
