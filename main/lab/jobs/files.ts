import path from 'node:path';
import type { Dataset } from '../../core/data/dataset';
import { sampleTypeOf } from '../../core/data/raster';
import type { Interpretation } from '../../core/data/read-options';
import { axesOf } from '../../core/data/stack';
import { InputError } from '../../core/input-error';
import type { JsonObject } from '../../core/framework/operation';
import { resolveChoices } from '../../core/framework/perform';
import type { Recipe, Source } from '../../core/framework/recipe';
import { psfDatasetOf } from '../../core/psf/files/saved';
import { checkFormat, checkOutput, writeDataset, type Depth } from '../../formats';
import { findOperation } from '../runs/operations';
import type { ReportRequest } from '../reports/run-report';
import { runRequest, type Run, type RunRequest } from '../runs/run';
import { writeJson } from '../session/files';
import { openSource } from '../sources';
import type { JobContext } from '../workers/protocol';
import { checkTables, exportTable, writeTables, type TableRequest } from './tables';

export type { Depth, TableRequest };

export interface FileRun {
  readonly request: RunRequest;
  readonly output?: string;
  readonly depth?: Depth;
  readonly report?: ReportRequest;
  /** Where to write the recipe as JSON. */
  readonly recipe?: string;
  /** Where to write the PSF that was used. */
  readonly savePsf?: string;
  readonly tables?: readonly TableRequest[];
  /** A folder to store the whole run in, for a report on its batch. */
  readonly store?: string;
  /** Refuses a run that has no file to write. */
  readonly mustKeep?: boolean;
}

export interface Conversion {
  readonly source: Source;
  readonly interpretation?: Interpretation;
  readonly output: string;
  readonly depth?: Depth;
}

const loadReports = (): Promise<typeof import('../reports/run-report')> =>
  import('../reports/run-report');

async function checkResult(
  output: string,
  depth: Depth | undefined,
  inputs: readonly string[],
): Promise<void> {
  await checkOutput(output, inputs);
  checkFormat(output, { depth });
}

async function checkFiles({
  request,
  output,
  depth,
  report,
  recipe,
  savePsf,
  tables = [],
  mustKeep,
}: FileRun): Promise<void> {
  if (mustKeep && output === undefined && !report && !savePsf && tables.length === 0) {
    resolveChoices(findOperation(request.operation), request);
    throw new InputError(
      'Nothing would be kept; name a file for the result with -o, or ask for the figures alone with --json.',
    );
  }
  const inputs = Object.values(request.inputs).flatMap((source) => source.paths);
  if (output !== undefined) await checkResult(output, depth, inputs);
  if (savePsf !== undefined) {
    await checkResult(savePsf, undefined, inputs);
    if (output && path.resolve(output) === path.resolve(savePsf))
      throw new InputError(`The result and the PSF would both be ${output}; give two names.`);
  }
  await checkTables(
    tables,
    inputs,
    [output, savePsf, report?.file].filter((file) => file !== undefined),
  );
  if (report) await (await loadReports()).checkReport(report, inputs);
  if (recipe === undefined) return;
  await checkOutput(recipe, inputs);
  if (!/\.json$/i.test(recipe))
    throw new InputError(`--recipe writes JSON; end ${recipe} with .json.`);
}

function write(
  { output, depth }: Pick<Conversion, 'output' | 'depth'>,
  dataset: Dataset,
  context: JobContext,
  recipe?: Recipe,
): Promise<void> {
  const progress = (fraction: number): void => context.progress(fraction, 'Writing');
  return writeDataset(output, dataset, { recipe, depth, progress, warn: context.warn });
}

/** A series is computed as it is read, so it is then read back and not computed twice. */
async function stored(run: Run, folder: string): Promise<Dataset> {
  const { readResult, writeResult } = await import('../session/results');
  await writeResult(folder, run);
  const { result } = run.outcome;
  return result.kind === 'series' ? (await readResult(folder)).data() : result;
}

/** Runs a request and writes its files. Returns the summary, as `--json` prints it. */
export async function runToFiles(job: FileRun, context: JobContext): Promise<JsonObject> {
  const { request, output, depth, report } = job;
  await checkFiles(job);
  const run = await runRequest(request, context);
  const { recipe, summary } = run.record;
  const result = job.store === undefined ? run.outcome.result : await stored(run, job.store);
  if (output) await write({ output, depth }, result, context, recipe);
  if (job.recipe) await writeJson(job.recipe, recipe);
  if (report) await (await loadReports()).writeRunReport(run, report, context);
  if (job.savePsf) {
    const psf =
      run.outcome.psf ?? psfDatasetOf(summary.psf, run.record.figures, run.outcome.result.metadata);
    await write({ output: job.savePsf }, psf, context);
  }
  const tableFiles =
    job.tables && (await writeTables(job.tables, run.record.figures, context.warn));
  const { seconds } = run.record;
  const files = { output, report: report?.file, psfFile: job.savePsf, tableFiles };
  return { method: recipe.method, ...summary, seconds, ...files };
}

function describeShape(dataset: Dataset): JsonObject {
  switch (dataset.kind) {
    case 'image': {
      const { width, height, channels } = dataset.raster;
      return { width, height, channels: channels.length, sampleType: sampleTypeOf(channels[0]) };
    }
    case 'series': {
      if (dataset.spectral) {
        const { xAxis, yAxis } = dataset.spectral;
        const size = { spectra: dataset.frameCount, points: dataset.width };
        return { kind: 'spectra', ...size, xAxis: { ...xAxis }, yAxis: { ...yAxis } };
      }
      const { width, height, channelCount, frameCount, sampleType } = dataset;
      return { width, height, channels: channelCount, frames: frameCount, sampleType };
    }
    case 'spectrum':
      return { points: dataset.x.length, xAxis: { ...dataset.xAxis }, yAxis: { ...dataset.yAxis } };
    case 'table':
      return { rows: dataset.columns[0].length, columns: dataset.columns.length };
  }
}

/** Writes data in another format. Returns a description of what was read. */
export async function convert(job: Conversion, context: JobContext): Promise<JsonObject> {
  const { source, interpretation, output, depth } = job;
  await checkResult(output, depth, source.paths);
  context.progress(0, 'Reading');
  const dataset = await openSource(source, interpretation, context);
  await write(job, dataset, context);
  const { pixelSize, sliceSpacing, microscope, valueUnit, notes } = dataset.metadata;
  const stack = dataset.kind === 'series' && { axes: axesOf(dataset), sliceSpacing, microscope };
  const shape = describeShape(dataset);
  return {
    kind: dataset.kind,
    format: notes?.Format,
    ...shape,
    pixelSize,
    ...stack,
    valueUnit,
    output,
  };
}

export const fileJobs = { runToFiles, exportTable, convert };
