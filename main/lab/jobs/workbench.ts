import type { Thumbnail } from '../../api/data-view';
import type { Depth, Findings } from '../../api/routes/workbench';
import type { Region } from '../../core/data/plane';
import { isSpectrumSet, spectrumAt } from '../../core/data/spectrum-set';
import type { Tile } from '../../core/display';
import { InputError } from '../../core/input-error';
import type { Figure } from '../../core/framework/figure';
import { perform } from '../../core/framework/perform';
import type { Recipe, Source } from '../../core/framework/recipe';
import { checkOutput, writeDataset } from '../../formats';
import { findOperation } from '../runs/operations';
import { openInputs, runRequest, type RunRequest } from '../runs/run';
import { writeResult } from '../session/results';
import { hashSource, openSource } from '../sources';
import { deriveView } from '../views/derive';
import { cutTile, frameOf, thumbnailOf, type Frame, type Pixels } from '../views/frames';
import { forget, openRemembered, openStamped, type StampedSource } from '../views/remembered';
import { cutSections, holdStack, type HeldStack } from '../views/stacks';
import { writeSample } from '../examples/sample-files';
import type { JobContext } from '../workers/protocol';
import { describePsf, savePsf } from './psf';

export interface PreviewRequest extends RunRequest {
  readonly inputs: Readonly<Record<string, StampedSource>>;
}

export interface PreviewFrames extends Findings {
  readonly after: Frame;
  readonly before?: Frame;
  readonly mean?: Frame;
  readonly region?: Region;
}

interface ExportJob {
  readonly source: Source;
  readonly file: string;
  readonly depth?: Depth;
  readonly recipe?: Recipe;
  /** What must not be overwritten. */
  readonly inputs: readonly string[];
}

async function loadFrame(
  { source, index }: { source: StampedSource; index: number },
  context: JobContext,
): Promise<Frame> {
  const dataset = await openRemembered(source, 'auto', context);
  if (dataset.kind === 'image') forget(source);
  const { view, pixels } = await frameOf(dataset, index);
  return { pixels, view: { ...view, warnings: [...context.warnings] } };
}

async function loadStack(
  { source, frame }: { source: StampedSource; frame: number },
  context: JobContext,
): Promise<HeldStack> {
  const dataset = await openRemembered(source, 'auto', context);
  if (dataset.kind !== 'series') throw new InputError('Only a stack has sections.');
  return holdStack(dataset, { frame }, context);
}

async function makeThumbnail(source: StampedSource): Promise<Thumbnail> {
  return thumbnailOf((await openStamped(source)).dataset);
}

/** A figure may be a view of an input, and shared memory cannot be sent to the window. */
function unshared(figure: Figure): Figure {
  if (figure.kind !== 'picture') return figure;
  return { ...figure, plane: { ...figure.plane, data: figure.plane.data.slice() } };
}

/** Like a run, but its inputs stay open between calls, and nothing is hashed or stored. */
async function previewRun(request: PreviewRequest, context: JobContext): Promise<PreviewFrames> {
  const operation = findOperation(request.operation);
  const opened = await openInputs(operation, request.inputs, context, openRemembered);
  // A set can have thousands of spectra, and the first shows what the settings do.
  const data = isSpectrumSet(opened.data) ? await spectrumAt(opened.data, 0) : opened.data;
  const inputs = { ...opened, data };
  const start = performance.now();
  const { result, before, mean, region, ...outcome } = await perform(
    operation,
    inputs,
    request,
    context,
  );
  // A restoration in depth gives the one volume that was asked for, cut to the region.
  const isVolume = result.kind === 'series' && region !== undefined;
  const stack = isVolume ? await holdStack(result, { frame: 0, region }, context) : undefined;
  return {
    seconds: (performance.now() - start) / 1000,
    region,
    after: { ...(await frameOf(result, 0, region)), stack },
    before: before && (await frameOf(before, 0, region)),
    mean: mean && (await frameOf(mean, 0, region)),
    summary: outcome.summary,
    figures: outcome.figures.map(unshared),
    warnings: [...context.warnings],
  };
}

async function runToItem(
  { request, folder }: { request: RunRequest; folder: string },
  context: JobContext,
): Promise<void> {
  const run = await runRequest(request, context);
  await writeResult(folder, run);
  // A cancellation that came while storing must still leave no result.
  context.progress(1);
}

async function exportData(job: ExportJob, context: JobContext): Promise<string[]> {
  const { source, file, depth, recipe } = job;
  await checkOutput(file, job.inputs);
  const dataset = await openSource(source, 'auto', context);
  const { warn, progress } = context;
  await writeDataset(file, dataset, { recipe, depth, warn, progress });
  return [...context.warnings];
}

export const workbenchJobs = {
  loadFrame,
  loadStack,
  cutSections,
  makeThumbnail,
  makeTile: ({ pixels, region }: { pixels: Pixels; region: Region }): Tile =>
    cutTile(pixels, region),
  deriveView,
  previewRun,
  describePsf,
  savePsf,
  runToItem,
  exportData,
  hashSource,
  writeSample,
};
