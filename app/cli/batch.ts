import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { CancelledError, failureOf, InputError } from '../../main/api/failure';
import type { JsonObject } from '../../main/core/framework/operation';
import { discard } from '../../main/lab/system/folders';
import type { BatchItem, BatchRequest } from '../../main/lab/runs/batch-plan';
import { isFolder, makeFolder } from '../../main/lab/system/folders';
import type { ReportRequest } from '../../main/lab/reports/report-file';
import type { JobPool } from '../../main/lab/jobs/job-pool';
import type { JobWatcher } from '../../main/lab/workers/job-worker';
import type { CommonOptions, OutputOptions } from './options';
import { formatSummary } from './summary-text';
import { EXIT } from './exit';
import { oneLine, runCommand, type Terminal } from './terminal';

/** `store` is the folder that keeps a run for the batch's report. */
type Item = BatchItem & { readonly store?: string };
type Batch = BatchRequest & { readonly report?: ReportRequest };
type ItemRunner = (jobs: JobPool, item: Item, watcher: JobWatcher) => Promise<JsonObject>;

interface BatchSummary extends JsonObject {
  readonly failures: { input: string; message: string }[];
}

/**
 * The folder that `-o` names, if it names one: it exists, or ends in a slash, or has no ending and
 * is to take several results.
 */
export function batchFolderOf(
  paths: readonly string[],
  { output, format }: OutputOptions,
): string | undefined {
  const isSeveral = paths.length > 1 || isFolder(paths[0]) || format !== undefined;
  if (
    output &&
    (isFolder(output) || /[/\\]$/.test(output) || (isSeveral && path.extname(output) === ''))
  ) {
    return output;
  }
  if (format === undefined) return undefined;
  throw new InputError('--format is for results in a folder; give -o FOLDER/, or leave it out.');
}

function watcherOf(terminal: Terminal, name: string, place: string): JobWatcher {
  return {
    signal: terminal.signal,
    onProgress: ({ fraction }) => terminal.onProgress({ fraction, stage: `${place} ${name}` }),
    onWarning: (message) =>
      terminal.onWarning(message.includes(name) ? message : `${name}: ${message}`),
  };
}

/** Each file is a job of its own, so that not even a crash ends the batch. */
async function runItems(
  items: readonly Item[],
  run: ItemRunner,
  jobs: JobPool,
  terminal: Terminal,
): Promise<BatchSummary> {
  const results: JsonObject[] = [];
  const failures: BatchSummary['failures'] = [];
  for (const [index, item] of items.entries()) {
    const { input } = item;
    const watcher = watcherOf(terminal, path.basename(input), `${index + 1} of ${items.length}`);
    try {
      results.push({ input, ...(await run(jobs, item, watcher)) });
    } catch (error) {
      if (error instanceof CancelledError) throw error;
      const { kind, message, stack } = failureOf(error);
      failures.push({ input, message });
      terminal.showStatus('');
      console.error(`error: ${oneLine(`${input}: ${message}`)}`);
      if (kind === 'defect')
        console.error(`This is a defect; please report it with these lines.\n${stack}`);
      if (process.exitCode !== EXIT.defect)
        process.exitCode = kind === 'defect' ? EXIT.defect : EXIT.badInput;
    }
  }
  return { written: results.length, failed: failures.length, results, failures };
}

/** The runs wait on disk for the report, so that a batch of any size fits in memory. */
async function runReported(
  batch: Batch,
  run: ItemRunner,
  jobs: JobPool,
  terminal: Terminal,
): Promise<JsonObject> {
  const { report, request } = batch;
  const planned = await jobs.run('planBatch', batch, terminal);
  if (!report) return runItems(planned, run, jobs, terminal);
  const shared = Object.values(request?.inputs ?? {}).flatMap(({ paths }) => paths);
  await jobs.run('checkBatchReport', {
    report,
    inputs: shared,
    outputs: planned.map(({ output }) => output),
  });
  const folder = await mkdtemp(path.join(tmpdir(), 'resolvent-batch-'));
  try {
    const items = planned.map((item, index) => ({ ...item, store: path.join(folder, `${index}`) }));
    for (const { store } of items) makeFolder(store);
    const summary = await runItems(items, run, jobs, terminal);
    const runs = items.filter(
      ({ input }) => !summary.failures.some((failure) => failure.input === input),
    );
    const problems = summary.failures.map(
      ({ input, message }) => `${path.basename(input)} failed. ${message}`,
    );
    await jobs.run('reportOnBatch', { runs, problems, report }, terminal);
    return { ...summary, report: report.file };
  } finally {
    await discard(folder);
  }
}

function describeBatch({ results, ...rest }: JsonObject): string {
  const rows = (Array.isArray(results) ? results : []).map(
    ({ input, output, iterations, noise, seconds }) => ({
      input,
      output,
      iterations,
      noise,
      seconds,
    }),
  );
  return formatSummary({ ...rest, results: rows });
}

/** Runs a command on each input in turn. It carries on past failures, and lists them. */
export function runBatch(batch: Batch, options: CommonOptions, run: ItemRunner): Promise<void> {
  return runCommand(
    options,
    (jobs, terminal) => runReported(batch, run, jobs, terminal),
    describeBatch,
  );
}
