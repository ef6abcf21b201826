import { imageOf } from '../../data/dataset';
import { createPlane, type Plane } from '../../data/plane';
import { InputError } from '../../input-error';
import { metricsAgainst, truthFor } from '../../metrics';
import { beforeOfFrames } from '../../framework/before';
import { partOf, type Context } from '../../framework/context';
import { defineOperation, type OperationRequest, type Outcome } from '../../framework/operation';
import type { Parameters, Settings } from '../../framework/parameter';
import { adviceFor } from './advice';
import type { Power } from './bispectrum/power';
import { chooseFinalPsf, finalDeconvolution } from './deconvolution';
import { placedOver } from './coordinates';
import { describeDoubleStar } from './double-star';
import { powerFigures, sharpnessFigure } from './figures';
import { FrameMean, greyFrame, meanOfFrames, streamFrames, type Frames } from './frames/frames';
import { openFrames } from './frames/open';
import { surveyFrames, typicalOf } from './frames/survey';
import { MeanPower } from './mean-power';
import { SERIES_METHODS } from './methods';
import type { SeriesMethod, SeriesProblem } from './problem';
import { describeScene } from './scene';

const PARAMETERS = {
  keep: {
    kind: 'number',
    label: 'Share kept',
    help: 'The share of the frames to use, taking the sharpest: 0.1 keeps the best tenth.',
    default: 1,
    above: 0,
    max: 1,
    slider: { min: 0.01, max: 1 },
    flag: true,
  },
  psf: {
    kind: 'text',
    label: 'Final deconvolution',
    help: 'A PSF to remove at the end, or none; auto measures the blur left by register and by patches.',
    default: 'auto',
    examples: ['auto', 'none', 'gaussian:1.5'],
    flag: true,
  },
  despike: {
    kind: 'switch',
    label: 'Remove impulses',
    help: 'Replaces lone outliers, such as hot pixels and cosmic rays. Leave it off for photon counting.',
    default: false,
    advanced: true,
  },
} as const satisfies Parameters;

/** The share of the work that is done when each stage ends. */
const SURVEYED = 0.08;
const AVERAGED = 0.16;
const CALIBRATED = 0.2;
const COMBINED = 0.92;

type Request = OperationRequest<SeriesMethod, Settings<typeof PARAMETERS>>;

async function openCalibrator(
  { inputs, method, settings }: Request,
  context: Context,
): Promise<SeriesProblem['calibrator']> {
  if (!inputs.calibrator) return undefined;
  if (!('cutoff' in method.parameters)) {
    context.warn(`${method.name} has no use for a calibrator, so it was not read.`);
    return undefined;
  }
  const named = openFrames(inputs.calibrator, 'calibrator', settings.despike, context);
  // The same share is kept, since lucky frames have a transfer function of their own.
  const { frames } = await surveyFrames(named, settings.keep, partOf(context, 0, 0.5));
  const scene = describeScene(await meanOfFrames(frames, partOf(context, 0.5, 1)));
  if (scene.kind === 'compact') return { frames, scene };
  const cause = 'The calibrator does not show one star on an empty sky';
  throw new InputError(
    `${cause}; give frames of a single star, with room around it.`,
    'calibrator',
  );
}

async function averageFrames(
  frames: Frames,
  context: Context,
): Promise<{ mean: Plane[]; power: Power }> {
  const [mean, power] = [new FrameMean(frames), new MeanPower(frames)];
  for await (const planes of streamFrames(frames, context, 'Averaging')) {
    mean.add(planes);
    power.add(greyFrame(planes));
  }
  return { mean: mean.planes(), power: power.power() };
}

async function combineSeries(request: Request, context: Context): Promise<Outcome> {
  const { inputs, method, settings, values } = request;
  const { truth } = inputs;
  const { metadata } = inputs.data;
  const named = openFrames(inputs.data, 'data', settings.despike, context);
  const psf = chooseFinalPsf(inputs.psf, settings.psf);
  if (truth) truthFor(truth, imageOf([createPlane(named)]));
  const survey = await surveyFrames(named, settings.keep, partOf(context, 0, SURVEYED));
  const { frames } = survey;
  const { mean, power } = await averageFrames(frames, partOf(context, SURVEYED, AVERAGED));
  const scene = describeScene(mean);
  const calibrator = await openCalibrator(request, partOf(context, AVERAGED, CALIBRATED));
  const advice = request.methodChosen ? undefined : adviceFor(scene, values.patch);
  if (advice) context.warn(advice.message);
  const problem = { frames, mean, scene, calibrator };
  const combination = await method.run(problem, values, partOf(context, CALIBRATED, COMBINED));
  const placed = metadata.header
    ? placedOver(metadata, greyFrame(combination.planes), greyFrame(await named.read(0)))
    : metadata;
  const stack = imageOf(combination.planes, { ...placed, saturation: undefined });
  const warping = scene.kind === 'extended' ? combination.warping : undefined;
  const final = await finalDeconvolution(stack, psf, warping, partOf(context, COMBINED, 1));
  const pair = describeDoubleStar(combination, scene, metadata);
  const { index } = typicalOf(survey.kept);
  const frame = imageOf(await named.read(index), metadata);
  const average = imageOf(mean, metadata);
  return {
    result: final.result,
    ...beforeOfFrames({ frame, index, count: named.count, mean: average, used: frames.count }),
    summary: {
      frames: named.count,
      framesUsed: frames.count,
      framesRejected: survey.rejected.map(({ index }) => index + 1),
      scene: scene.kind,
      noise: Math.sqrt(power.floor),
      ...combination.summary,
      ...final.summary,
      ...pair?.summary,
      advice,
      metrics: truth && metricsAgainst(final.result, truth),
      metricsBefore: truth && metricsAgainst(average, truth),
      metricsFrame: truth && metricsAgainst(frame, truth),
    },
    figures: [
      ...(pair?.figures ?? []),
      ...powerFigures(power),
      ...(combination.figures ?? []),
      sharpnessFigure(survey),
      ...final.figures,
    ],
  };
}

export const series = defineOperation({
  name: 'series',
  label: 'Combine frames',
  description: 'Make one sharp image from frames that air or water has distorted.',
  inputs: {
    data: {
      label: 'Frames',
      help: 'A stack, a SER video, a folder of frames, several files or a session.',
      // A single image is let in so that its refusal can say what to do instead.
      accepts: ['series', 'image'],
      interpretation: 'frames',
    },
    calibrator: {
      label: 'Calibrator star',
      help: 'Frames of a single star, taken through the same optics and air.',
      accepts: ['series', 'image'],
      interpretation: 'frames',
    },
    psf: {
      label: 'PSF file',
      help: 'A measured PSF to remove at the end.',
      accepts: ['image', 'table'],
      interpretation: 'table',
      advanced: true,
    },
    truth: {
      label: 'True scene',
      help: 'The undistorted scene, to score the result against.',
      accepts: ['image'],
      interpretation: 'frames',
      advanced: true,
    },
  },
  parameters: PARAMETERS,
  methods: SERIES_METHODS,
  run: combineSeries,
});
