import { CALIBRATION_INPUTS } from '../../calibration/series';
import { imageOf } from '../../data/dataset';
import { createPlane, type Plane } from '../../data/plane';
import { metricsAgainst, truthFor } from '../../metrics';
import { beforeOfFrames } from '../../framework/before';
import { partOf, type Context } from '../../framework/context';
import {
  defineOperation,
  type OperationRequest,
  type Outcome,
  type Summary,
} from '../../framework/operation';
import type { Parameters, Settings } from '../../framework/parameter';
import { PSF_FILE_PARAMETERS } from '../../psf/files/parameters';
import type { Power } from './bispectrum/power';
import { chooseFinalPsf, finalDeconvolution } from './deconvolution';
import { placedOver } from './coordinates';
import { describeDoubleStar } from './double-star';
import { powerFigures, sharpnessFigure, trackFigures } from './figures';
import { driftOf } from './frames/follow';
import { FrameMean, greyFrame, meanOfFrames, streamFrames } from './frames/frames';
import { surveyFrames, typicalOf, type Survey } from './frames/survey';
import { openCalibrator, openData } from './inputs';
import { MeanPower } from './mean-power';
import { SERIES_METHODS } from './methods';
import type { SeriesMethod } from './problem';
import { describeScene } from './scene';

const PARAMETERS = {
  keep: {
    kind: 'number',
    label: 'Share kept',
    help: 'The share of the frames to use, taking the sharpest.',
    percent: true,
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
  ...PSF_FILE_PARAMETERS,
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

/** The noise is measured on the frames as recorded, since following fills their borders with none. */
async function averageFrames(
  { frames, unmoved }: Survey,
  context: Context,
): Promise<{ mean: Plane[]; power: Power }> {
  const [mean, power] = [new FrameMean(frames), new MeanPower(frames)];
  const share = frames === unmoved ? 1 : 0.5;
  for await (const planes of streamFrames(unmoved, partOf(context, 0, share), 'Averaging')) {
    mean.add(planes);
    power.add(greyFrame(planes));
  }
  return {
    mean:
      frames === unmoved ? mean.planes() : await meanOfFrames(frames, partOf(context, share, 1)),
    power: power.power(),
  };
}

/** Frames are numbered from 1. */
function frameCounts({ frames, rejected, lost, track }: Survey, count: number): Summary {
  const leftOut = [...rejected.map(({ index }) => index), ...lost].sort((a, b) => a - b);
  return {
    frames: count,
    framesUsed: frames.count,
    framesRejected: leftOut.map((index) => index + 1),
    framesLost: track && lost.map((index) => index + 1),
    drift: track && driftOf(track),
  };
}

async function combineSeries(request: Request, context: Context): Promise<Outcome> {
  const { inputs, method, values } = request;
  const settings = { ...request.settings, follow: values.follow === true };
  const { truth } = inputs;
  const { metadata } = inputs.data;
  const named = await openData(inputs, settings, context);
  const psf = chooseFinalPsf(inputs.psf, settings.psf);
  if (truth) truthFor(truth, imageOf([createPlane(named)]));
  const survey = await surveyFrames(named, settings, partOf(context, 0, SURVEYED));
  const { frames } = survey;
  const { mean, power } = await averageFrames(survey, partOf(context, SURVEYED, AVERAGED));
  const scene = describeScene(mean);
  const usesStar = 'cutoff' in method.parameters;
  if (inputs.calibrator && !usesStar) {
    context.warn(`${method.name} has no use for a calibrator, so it was not read.`);
  }
  const calibrator = usesStar
    ? await openCalibrator(inputs, settings, partOf(context, AVERAGED, CALIBRATED))
    : undefined;
  const problem = { frames, mean, scene, calibrator };
  const combination = await method.run(problem, values, partOf(context, CALIBRATED, COMBINED));
  const placed = metadata.header
    ? placedOver(metadata, greyFrame(combination.planes), greyFrame(await named.read(0)))
    : metadata;
  const stack = imageOf(combination.planes, { ...placed, saturation: undefined });
  const warping = scene.kind === 'extended' ? combination.warping : undefined;
  const lastStage = partOf(context, COMBINED, 1);
  const final = await finalDeconvolution(stack, psf, settings, warping, lastStage);
  const pair = describeDoubleStar(combination, scene, metadata);
  const typical = typicalOf(survey.kept);
  const { index } = survey.kept[typical];
  const frame = imageOf(await frames.read(typical), metadata);
  const average = imageOf(mean, metadata);
  return {
    result: final.result,
    ...beforeOfFrames({ frame, index, count: named.count, mean: average, used: frames.count }),
    summary: {
      ...frameCounts(survey, named.count),
      scene: scene.kind,
      noise: Math.sqrt(power.floor),
      ...combination.summary,
      ...final.summary,
      ...pair?.summary,
      metrics: truth && metricsAgainst(final.result, truth),
      metricsBefore: truth && metricsAgainst(average, truth),
      metricsFrame: truth && metricsAgainst(frame, truth),
    },
    figures: [
      ...(pair?.figures ?? []),
      ...powerFigures(power, scene),
      ...(combination.figures ?? []),
      sharpnessFigure(survey),
      ...trackFigures(survey),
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
    ...CALIBRATION_INPUTS,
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
