import type { JsonObject } from '../../core/operation/operation';
import type { Source } from '../../core/operation/recipe';
import { checkOutput, writeDataset } from '../../formats';
import { checkReport, writeRunReport, type ReportRequest } from '../reports/run-report';
import { runRequest, type RunRequest } from '../run';
import { openSource } from '../sources';
import type { JobContext } from '../workers/protocol';

export interface FileRun {
  readonly request: RunRequest;
  readonly output?: string;
  readonly report?: ReportRequest;
}

/** Runs a request and writes its files. Returns the summary, as `--json` prints it. */
export async function runToFiles(job: FileRun, context: JobContext): Promise<JsonObject> {
  const { request, output, report } = job;
  const inputPaths = Object.values(request.inputs).flatMap((source) => source.paths);
  if (output) await checkOutput(output, inputPaths);
  if (report) await checkReport(report, inputPaths);
  const run = await runRequest(request, context);
  const { recipe, summary, seconds } = run.record;
  context.progress(1, 'Writing');
  if (output) await writeDataset(output, run.outcome.result, { recipe, warn: context.warn });
  if (report) await writeRunReport(run, report);
  return { method: recipe.method, ...summary, seconds, output, report: report?.file };
}

export interface Conversion {
  readonly source: Source;
  readonly output: string;
}

export async function convert(job: Conversion, context: JobContext): Promise<JsonObject> {
  const { source, output } = job;
  await checkOutput(output, source.paths);
  const dataset = await openSource(source, 'auto', context);
  await writeDataset(output, dataset, { warn: context.warn });
  return { kind: dataset.kind, output };
}

export const fileJobs = { runToFiles, convert };
