// In a photograph nearly all fine detail is in the brightness. So that takes the full model of the scene,
// and two opponent colours take a short total-variation solve, which also leaves less colour noise
// (as in Dabov, Foi, Katkovnik and Egiazarian, 2007).

import { weightedSum, type Plane } from '../../../../data/plane';
import { findDiffusePart } from '../../../../deconvolution/diffuse/diffuse-part';
import { withSensorNoise } from '../../../../deconvolution/model/noise-colour';
import { fitSceneModel, type SceneModel } from '../../../../deconvolution/model/scene-model';
import type { Deconvolution } from '../../../../deconvolution/problem';
import { busiestParts } from '../../../../deconvolution/sample';
import { withFit } from '../../../../deconvolution/splitting/regularised-fit';
import { variationSchedule } from '../../../../deconvolution/splitting/variation';
import { localContext, nthPart, type Context } from '../../../../framework/context';
import { clamp, mean } from '../../../../numeric/statistics';
import { OPPONENT_AXES, toChannels } from '../../../../signal/opponent-colours';
import { Memory } from '../../memory';
import { brightnessOf, keysOf } from './brightness';
import { separatePoints } from './separate';

const COLOUR_AXES = OPPONENT_AXES.slice(1);
// On coloured dead leaves, more steps gain under 0.1 dB, and stronger colour is better restored apart.
/** For no colour, and for the strongest. */
const STEPS = { min: 3, max: 9 };
const VARIATION_WEIGHT = 0.5;
/** Of the brightness's typical gradient. */
const MAX_COLOUR_GRADIENT = 0.45;
/** A picture is judged on its busiest part of this side, which must show detail over this share. */
const SAMPLE = { side: 192, minDetail: 0.5 };

/** The axes are equally long, so independent noise is a third of a channel's variance on each. */
function colourOf(problems: readonly Deconvolution[], axis: readonly number[]): Deconvolution {
  const samples = problems.flatMap(({ representative }) => representative ?? []);
  const planes = problems.map(({ observed }) => observed);
  return {
    ...brightnessOf(problems),
    observed: weightedSum(planes, axis),
    noise: Math.sqrt(mean(problems.map(({ noise }) => noise ** 2)) / problems.length),
    noiseCurve: undefined,
    truth: undefined,
    representative: samples.length > 0 ? colourOf(samples, axis) : undefined,
  };
}

const gradientOf = ({ gradient, units }: SceneModel): number => gradient * units.scale;

function looksLikePhotograph(sample: readonly Deconvolution[]): boolean {
  const brightness = brightnessOf(sample);
  const limit = MAX_COLOUR_GRADIENT * gradientOf(fitSceneModel(brightness));
  if (COLOUR_AXES.some((axis) => gradientOf(fitSceneModel(colourOf(sample, axis))) > limit))
    return false;
  const { psf, channels } = separatePoints([brightness], localContext());
  const rest = withSensorNoise({ ...brightness, observed: channels[0].rest });
  return !psf.isField && mean(findDiffusePart([rest], 1).detail.data) >= SAMPLE.minDetail;
}

const verdicts = new Memory<boolean>();

/** False for stars, for faint data, and for channels that each show something of their own. */
export function followsBrightness(problems: readonly Deconvolution[]): boolean {
  const wholes = problems.map((problem) => problem.representative ?? problem);
  const judge = (): boolean => looksLikePhotograph(busiestParts(wholes, SAMPLE.side));
  return verdicts.recall(wholes[0].observed, keysOf(wholes), () => undefined, judge);
}

/** @param strongest The gradient of a colour that takes the most steps. */
function restoreColour(
  problem: Deconvolution,
  strength: number,
  strongest: number,
  context: Context,
): Plane {
  return withFit(problem, 'no', (fit) => {
    const share = clamp(gradientOf(fit.model) / strongest, 0, 1);
    const steps = Math.round(STEPS.min + share * (STEPS.max - STEPS.min));
    const schedule = variationSchedule(fit.model, VARIATION_WEIGHT * strength, fit.project);
    fit.settle(schedule, 0, steps, context);
    return fit.finish('');
  }).estimate;
}

/** The three channels, from the colours of the data and the restored brightness, which is used up. */
export function withColours(
  problems: readonly Deconvolution[],
  brightness: Plane,
  { strength, least }: { readonly strength: number; readonly least: number },
  context: Context,
): Plane[] {
  const strongest = MAX_COLOUR_GRADIENT * gradientOf(fitSceneModel(brightnessOf(problems)));
  const colours = COLOUR_AXES.map((axis, index) => {
    const part = nthPart(context, index, COLOUR_AXES.length);
    return restoreColour(colourOf(problems, axis), strength, strongest, part);
  });
  return toChannels([brightness, ...colours], least);
}
