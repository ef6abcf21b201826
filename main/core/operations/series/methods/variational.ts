import { defineMethod } from '../../../framework/operation';
import { BISPECTRUM_PARAMETERS, restoreByBispectrum } from '../bispectrum';
import { FOLLOW_PARAMETER } from '../frames/follow';
import type { SeriesMethod, SeriesProblem } from '../problem';

export const variational: SeriesMethod = defineMethod({
  name: 'variational',
  label: 'Bispectrum, variational',
  description:
    'Fits all phases to the mean bispectrum at once, by regularised gradient steps. Best for speckle frames of a compact object.',
  accepts: ['series', 'image'],
  parameters: {
    ...BISPECTRUM_PARAMETERS,
    iterations: {
      kind: 'number',
      label: 'Iterations',
      help: 'The number of gradient steps.',
      default: 30,
      integer: true,
      min: 0,
      max: 2000,
      slider: { min: 1, max: 200, log: true },
      flag: true,
    },
    decay: {
      kind: 'number',
      label: 'Regularisation decay',
      help: 'p in α = (1 + k)^(−p); the paper takes 1/4 for air and 1/3 for water.',
      default: 0.25,
      above: 0,
      max: 0.5,
      slider: { min: 0.05, max: 0.5 },
      advanced: true,
    },
    regularisation: {
      kind: 'number',
      label: 'Regularisation',
      help: 'Multiplies α, which holds the phases near the recursive ones.',
      default: 0.01,
      min: 0,
      max: 1,
      slider: { min: 0.001, max: 1, log: true },
      advanced: true,
    },
    step: {
      kind: 'choice',
      label: 'Gradient step',
      help: 'Scaled by the weight of each phase’s triples, or as printed in the paper, which diverges.',
      choices: ['scaled', 'printed'],
      default: 'scaled',
      advanced: true,
    },
    ...FOLLOW_PARAMETER,
  },
  run(problem: SeriesProblem, { iterations, decay, regularisation, step, ...settings }, context) {
    const asPrinted = step === 'printed';
    if (asPrinted)
      context.warn('The step as printed does not converge; use step=scaled for real work.');
    const descent = { iterations, decay, strength: regularisation, asPrinted };
    return restoreByBispectrum(problem, { ...settings, descent }, context);
  },
});
