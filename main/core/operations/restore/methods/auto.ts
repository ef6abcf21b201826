import { defineMethod } from '../../../framework/operation';
import type { Deconvolution, RestoreMethod } from '../../../deconvolution/problem';
import { ITERATIONS } from '../../../deconvolution/iterations';
import { restoreWithPatches } from '../../../deconvolution/priors/patches';
import { restorePoints, showsPoints } from '../../../deconvolution/priors/points';
import { POSITIVE, STRENGTH } from '../../../deconvolution/splitting/parameters';

const PRIORS = { patches: restoreWithPatches, points: restorePoints };

/** Chooses the prior that suits the scene, and takes its strength from the measured noise. */
export const auto: RestoreMethod = defineMethod({
  name: 'auto',
  label: 'Automatic',
  description:
    'Suits itself to the scene and the noise. It keeps edges and texture, and splits points.',
  accepts: ['image', 'spectrum'],
  traits: { gainsFromBaseline: true },
  parameters: {
    strength: STRENGTH,
    prior: {
      kind: 'choice',
      label: 'Scene',
      help: 'Patches suit photographs and drawings; points suit stars, beads and spectral lines.',
      choices: ['auto', 'patches', 'points'],
      default: 'auto',
      advanced: true,
    },
    drawing: {
      kind: 'number',
      label: 'Drawing',
      help: 'With patches: from 0 for a photograph to 1 for flat areas between sharp edges.',
      default: 'auto',
      keywords: ['auto'],
      min: 0,
      max: 1,
      slider: { min: 0, max: 1 },
      advanced: true,
    },
    iterations: { ...ITERATIONS, advanced: true },
    positive: POSITIVE,
  },
  run(problem: Deconvolution, settings, context) {
    let { prior } = settings;
    if (prior === 'auto') {
      prior = settings.positive !== 'no' && showsPoints(problem, context) ? 'points' : 'patches';
    }
    const restoration = PRIORS[prior](problem, settings, context);
    return { ...restoration, chosen: { prior, ...restoration.chosen } };
  },
});
