// Restores a z-stack in three dimensions. Each time point and channel is a volume of its own.
import type { SeriesDataset } from '../../../data/dataset';
import { clipRegion } from '../../../data/plane';
import { rasterOf, type Raster } from '../../../data/raster';
import { axesInDepth, axesOf, isZStack } from '../../../data/stack';
import { placeOfFrame, volumeAt, type VolumeAddress } from '../../../data/stack';
import { sliceOf } from '../../../data/volume';
import type { PsfSource } from '../../../estimation/psf';
import { isAutomatic } from '../../../estimation/psf/volume';
import type { Context } from '../../../framework/context';
import type { Inputs, OperationRequest, Outcome } from '../../../framework/operation';
import { psfStackOf } from '../../../psf/volume/subject';
import type { Treatment } from '../solve';
import { checkTruth, findingsOf, scoresOf, type RestoredChannel } from './findings';
import { checkSize, volumeMethodOf } from './limits';
import type { StackJob } from './restore-volume';
import { StackRestorer } from './stack-restorer';

/** The result's frames, in the order of the data's. */
function resultOf({ stack, region }: StackJob, restorer: StackRestorer): SeriesDataset {
  const axes = axesInDepth(stack);
  const frame = async (index: number): Promise<Raster> => {
    const { z, ...address } = placeOfFrame(axes, index);
    const { colours } = await restorer.channelAt(address);
    return rasterOf(colours.map(({ estimate }) => sliceOf(estimate, z)));
  };
  const { width, height } = region ?? stack;
  const metadata = { ...stack.metadata, axes, saturation: undefined };
  return { ...stack, width, height, sampleType: 'float32', metadata, frame };
}

/** Only the volume that is on show. */
async function previewOf(
  job: StackJob,
  address: VolumeAddress,
  context: Context,
): Promise<Outcome> {
  const restorer = new StackRestorer(job, 1, context);
  const findings = findingsOf(job.stack, [await restorer.channelAt(address)]);
  return { ...findings, result: volumeAt(resultOf(job, restorer), address), region: job.region };
}

async function wholeOf(job: StackJob, context: Context): Promise<Outcome> {
  const { stack, inputs, region } = job;
  const { channels: count, times } = axesInDepth(stack);
  const { truth } = inputs;
  if (truth) checkTruth(truth, stack);
  const restorer = new StackRestorer(job, count * times, context);
  // A fault in the last channel's PSF must not wait for the others to be restored.
  for (let c = 0; c < count; c++) await restorer.psfOf(c);
  const channels: RestoredChannel[] = [];
  for (let c = 0; c < count; c++) channels.push(await restorer.channelAt({ t: 0, c }));
  const result = resultOf(job, restorer);
  const { summary, figures } = findingsOf(stack, channels);
  const scores = truth && (await scoresOf({ truth, before: stack, after: result }, region));
  const psf = psfStackOf(
    channels.map((channel) => channel.psf.kernel),
    stack.metadata,
  );
  return { result, region, psf, summary: { ...summary, ...scores }, figures };
}

export function restoreStack(
  inputs: Inputs & { readonly data: SeriesDataset },
  treatment: Treatment,
  wanted: Pick<OperationRequest, 'region' | 'frame'>,
  context: Context,
): Promise<Outcome> {
  const stack = inputs.data;
  const axes = axesInDepth(stack);
  const method = volumeMethodOf(treatment, context);
  const region = wanted.region && clipRegion(wanted.region, stack);
  const job = { stack, inputs, treatment, method, region };
  checkSize({ ...stack, ...region }, axes);
  if (axesOf(stack) && !isZStack(stack)) {
    context.warn(
      'The file calls its frames times, but the PSF has depth, so they were taken as slices.',
    );
  }
  if (wanted.frame === undefined) return wholeOf(job, context);
  const { t, c } = placeOfFrame(axes, Math.min(wanted.frame, stack.frameCount - 1));
  return previewOf(job, { t, c }, context);
}

export function warnOfFlatPsf(
  series: SeriesDataset,
  source: PsfSource | undefined,
  { warn }: Context,
): void {
  if (isAutomatic(source) && !axesOf(series)) {
    const remedy = 'if they are the slices of a z-stack, give --voxel XY,Z and a PSF with depth';
    warn(`The blur was sought in each frame by itself; ${remedy}.`);
  }
  if (!isZStack(series)) return;
  const remedy = 'give a PSF with depth, such as --psf widefield:520,1.4 or a 3-D file';
  warn(`The PSF is flat, so each slice was restored by itself and keeps its haze; ${remedy}.`);
}
