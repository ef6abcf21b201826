import { nthPart, type Context } from '../../../framework/context';
import type { Settings } from '../../../framework/parameter';
import { defineMethod } from '../../../framework/operation';
import type { Deconvolution, Restoration, RestoreMethod } from '../../../deconvolution/problem';
import { ITERATIONS } from '../../../deconvolution/iterations';
import { restoreWithPatches } from '../../../deconvolution/priors/patches';
import { restorePoints, showsLines } from '../../../deconvolution/priors/points';
import { POSITIVE, STRENGTH } from '../../../deconvolution/splitting/parameters';
import { restoreScene } from './scene';
import { autoInVolume } from '../../../deconvolution/volume/lucy';

const PARAMETERS = {
  strength: STRENGTH,
  prior: {
    kind: 'choice',
    label: 'Scene',
    help: 'Auto allows for everything at once; patches and points take the scene as only the one or the other.',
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
  colours: {
    kind: 'choice',
    label: 'Colours',
    help: 'Opponent is faster and quieter on photographs. Separate keeps each channel’s detail to itself.',
    choices: ['auto', 'opponent', 'separate'],
    default: 'auto',
    advanced: true,
  },
  iterations: { ...ITERATIONS, advanced: true },
  positive: POSITIVE,
} as const;

const PRIORS = { patches: restoreWithPatches, points: restorePoints };
/** A frame with a shorter side has no scales to tell apart. */
const MIN_SIDE = 8;

function restoreChannels(
  problems: readonly Deconvolution[],
  settings: Settings<typeof PARAMETERS>,
  context: Context,
): Restoration[] {
  const { width, height } = problems[0].observed;
  if (settings.prior === 'auto' && Math.min(width, height) >= MIN_SIDE)
    return restoreScene(problems, settings, context);
  return problems.map((problem, index) => {
    const isLines = settings.positive !== 'no' && showsLines(problem);
    const chosen = isLines ? 'points' : 'patches';
    const prior = settings.prior === 'auto' ? chosen : settings.prior;
    const part = nthPart(context, index, problems.length);
    const restoration = PRIORS[prior](problem, settings, part);
    return { ...restoration, chosen: { prior, ...restoration.chosen } };
  });
}

/** One model of the whole scene, or the prior that the user names, as strong as the noise calls for. */
export const auto: RestoreMethod = defineMethod({
  name: 'auto',
  label: 'Automatic',
  description:
    'Restores points, glow, edges and texture, each only as far as the data supports it.',
  accepts: ['image', 'spectrum'],
  traits: { gainsFromBaseline: true, drawsLines: true, restoreChannels, inVolume: autoInVolume },
  parameters: PARAMETERS,
  run: (problem: Deconvolution, settings, context) =>
    restoreChannels([problem], settings, context)[0],
});
