import path from 'node:path';
import { formatCount } from '../../core/display';
import { InputError } from '../../core/input-error';
import type { ReportContext } from '../../report';
import { PROGRAM_VERSION } from '../system/version';
import { checkReport, writeReport, type ReportRequest } from './report-file';
import { resultEntry } from './session-entries';

export interface BatchReport {
  /** Each input, and the folder in which its run was stored. */
  readonly runs: readonly { readonly input: string; readonly store: string }[];
  /** Why the other inputs have no result. */
  readonly problems: readonly string[];
  readonly report: ReportRequest;
}

/** Refuses, before the batch begins, a report that cannot be written or would replace one of its files. */
export async function checkBatchReport({
  report,
  inputs,
  outputs,
}: {
  report: ReportRequest;
  inputs: readonly string[];
  outputs: readonly string[];
}): Promise<void> {
  await checkReport(report, inputs);
  if (!outputs.some((output) => path.resolve(output) === path.resolve(report.file))) return;
  throw new InputError(
    `${report.file} would hold both a result and the report; name the report otherwise.`,
  );
}

/** One report on a whole batch: an overview, and then each file. */
export async function reportOnBatch(
  { runs, problems, report }: BatchReport,
  context: ReportContext,
): Promise<void> {
  const entries = await Promise.all(
    runs.map(({ input, store }) => resultEntry({ name: path.basename(input) }, store)),
  );
  const title = `A batch of ${formatCount(runs.length + problems.length, 'file')}`;
  const stamp = { program: PROGRAM_VERSION, createdAt: new Date() };
  await writeReport({ scope: 'session', title, entries, problems, ...stamp }, report, context);
}
