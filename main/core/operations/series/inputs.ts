// Opens the frames and the calibrator's frames, corrected by the same dark and flat.
import { calibratedSeries } from '../../calibration/series';
import { sameSize } from '../../data/plane';
import { partOf, type Context } from '../../framework/context';
import type { Inputs } from '../../framework/operation';
import { InputError } from '../../input-error';
import { passesThroughFocus } from '../../metrics/through-focus';
import { meanOfFrames } from './frames/frames';
import { openFrames, requireSeries, type NamedFrames } from './frames/open';
import { surveyFrames, type Selection } from './frames/survey';
import type { SeriesProblem } from './problem';
import { describeScene } from './scene';

export interface FrameSettings extends Selection {
  readonly despike: boolean;
}

export async function openData(
  inputs: Inputs,
  { despike }: FrameSettings,
  context: Context,
): Promise<NamedFrames> {
  const raw = requireSeries(inputs.data, 'data');
  if (await passesThroughFocus(raw)) {
    context.warn(
      'The frames pass through focus, as the slices of a z-stack do; if they are one, restore it and do not combine them.',
    );
  }
  const series = await calibratedSeries(raw, inputs, context.warn);
  return openFrames(series, 'data', despike, context);
}

export async function openCalibrator(
  inputs: Inputs,
  settings: FrameSettings,
  context: Context,
): Promise<SeriesProblem['calibrator']> {
  if (!inputs.calibrator) return undefined;
  const raw = requireSeries(inputs.calibrator, 'calibrator');
  const isAlike = sameSize(raw, requireSeries(inputs.data, 'data'));
  if (!isAlike && (inputs.dark || inputs.flat)) {
    context.warn(
      'The calibrator’s frames are of another size, so no dark or flat was applied to them.',
    );
  }
  const series = isAlike ? await calibratedSeries(raw, inputs, context.warn) : raw;
  const named = openFrames(series, 'calibrator', settings.despike, context);
  // The same share is kept, since lucky frames have a transfer function of their own.
  const { frames } = await surveyFrames(named, settings, partOf(context, 0, 0.5));
  const scene = describeScene(await meanOfFrames(frames, partOf(context, 0.5, 1)));
  if (scene.kind === 'compact') return { frames, scene };
  const cause = 'The calibrator does not show one star on an empty sky';
  throw new InputError(
    `${cause}; give frames of a single star, with room around it.`,
    'calibrator',
  );
}
