// The summary and the figures of a restored stack.
import type { Dataset, SeriesDataset } from '../../../data/dataset';
import type { Region } from '../../../data/plane';
import { readVolume } from '../../../data/read-volume';
import { axesInDepth, describeAddress, volumeAt, type VolumeAddress } from '../../../data/stack';
import { describeExtent, slicesOf, type Volume } from '../../../data/volume';
import type { Figure, TableFigure } from '../../../framework/figure';
import type { Outcome, Summary } from '../../../framework/operation';
import { InputError } from '../../../input-error';
import { requireWholeTruth, scorePlanes } from '../../../metrics';
import { sum } from '../../../numeric/statistics';
import { volumePsfFigures } from '../../../psf/volume/figures';
import { voxelOf, type VolumePsf } from '../../../psf/volume/subject';
import { judge, worstOf, type CheckedResult } from '../self-check';
import { lineOf, stepFigures, thinSteps } from '../steps';
import type { RestoredVolume } from './restore-volume';

/** One channel at one time, with a volume for each of its colours. */
export interface RestoredChannel {
  readonly address: VolumeAddress;
  readonly psf: VolumePsf;
  readonly colours: readonly RestoredVolume[];
}

export function checkTruth(truth: Dataset, stack: SeriesDataset): asserts truth is SeriesDataset {
  const describe = ({ width, height, frameCount }: SeriesDataset): string =>
    describeExtent({ width, height, depth: frameCount });
  if (truth.kind === 'series' && describe(truth) === describe(stack)) return;
  const found = truth.kind === 'series' ? describe(truth) : `one ${truth.kind}`;
  throw new InputError(
    `The truth must be a stack of ${describe(stack)}, but it is ${found}.`,
    'truth',
  );
}

/** The scores of the first volume in grey. The truth's frames are taken in the order of the data's. */
export async function scoresOf(
  { truth, before, after }: Readonly<Record<'truth' | 'before' | 'after', SeriesDataset>>,
  region?: Region,
): Promise<Summary> {
  const read = (series: SeriesDataset, part?: Region): Promise<Volume> =>
    readVolume(volumeAt({ ...series, metadata: before.metadata }, { t: 0, c: 0 }), part);
  const sharp = await read(truth, region);
  requireWholeTruth(sharp);
  const blurred = await read(before, region);
  const isWhole = Number.isFinite(sum(blurred.data));
  return {
    metricsBefore: isWhole ? scorePlanes(slicesOf(blurred), slicesOf(sharp)) : undefined,
    metrics: scorePlanes(slicesOf(await read(after)), slicesOf(sharp)),
  };
}

/** Each volume has warned of its own failures already. */
const checksOf = (volumes: readonly RestoredVolume[]): CheckedResult =>
  judge(worstOf(volumes.map(({ checks }) => checks)), () => undefined);

function summaryOf({ psf, colours }: RestoredChannel): Summary {
  const [volume] = colours;
  const { iterations, stopReason, chosen, model } = volume;
  const { noise, offset: background, variance } = model;
  return {
    iterations,
    stopReason,
    ...chosen,
    noise,
    background,
    gain: variance.gain || undefined,
    psf: psf.facts,
    checks: checksOf(colours),
  };
}

function channelTable(stack: SeriesDataset, channels: readonly RestoredChannel[]): TableFigure {
  const rows = channels.map(({ address, psf, colours: [{ model, iterations }] }) => [
    describeAddress(stack, address),
    String(psf.facts.text ?? psf.facts.model),
    model.offset,
    model.noise,
    iterations ?? null,
  ]);
  const columns = ['Volume', 'PSF', 'Background', 'Noise', 'Steps'];
  return { kind: 'table', id: 'channels', title: 'Channels', columns, rows };
}

/**
 * The numbers are those of the first channel, the checks those of the worst, and `channels` has each.
 * Later times are not yet known.
 */
export function findingsOf(
  stack: SeriesDataset,
  channels: readonly RestoredChannel[],
): Pick<Outcome, 'summary' | 'figures'> {
  const [first] = channels;
  const [{ steps = [], tiles }] = first.colours;
  const { slices, times } = axesInDepth(stack);
  const voxel = voxelOf(stack.metadata);
  const isSeveral = channels.length > 1;
  const figures: Figure[] = [
    ...volumePsfFigures(first.psf.kernel, voxel),
    ...stepFigures('convergence', 'Convergence', [lineOf('Residual', steps, 'residual')]),
    ...(isSeveral ? [channelTable(stack, channels)] : []),
  ];
  const summary = {
    ...summaryOf(first),
    checks: checksOf(channels.flatMap(({ colours }) => colours)),
    frames: stack.frameCount,
    slices,
    times: times > 1 ? times : undefined,
    voxel: voxel && { ...voxel },
    tiles: tiles > 1 ? tiles : undefined,
    channels: isSeveral ? channels.map(summaryOf) : undefined,
    steps: thinSteps(steps).map((step) => ({ ...step })),
  };
  return { summary, figures };
}
