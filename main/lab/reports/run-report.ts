import path from 'node:path';

import type { RunRecord } from '../../core/framework/recipe';
import type { ReportContext } from '../../report';
import { procedureOf } from '../../report/content/recipe';
import type { ResultEntry, Subject } from '../../report/subject';
import { findOperation } from '../runs/operations';
import type { Run } from '../runs/run';
import { PROGRAM_VERSION } from '../system/version';
import { acquisitionOf } from './acquisition';
import { writeReport, type ReportRequest } from './report-file';

export { checkReport, type ReportRequest } from './report-file';

function dataNameOf({ recipe }: RunRecord): string {
  const [first, ...others] = recipe.inputs.data.paths;
  return path.basename(first) + (others.length > 0 ? ` and ${others.length} more` : '');
}

/** Reports on a run that is still in memory. */
export async function writeRunReport(
  { record, inputs, outcome }: Run,
  request: ReportRequest,
  context: ReportContext,
): Promise<void> {
  const operation = findOperation(record.recipe.operation);
  const entry: ResultEntry = {
    kind: 'result',
    name: procedureOf({ operation, record }),
    record,
    operation,
    open: async () => ({
      inputs,
      acquisition: await acquisitionOf(record.recipe.inputs.data),
      result: outcome.result,
      before: outcome.before,
      mean: outcome.mean,
      problems: [],
    }),
  };
  const subject: Subject = {
    scope: 'result',
    title: dataNameOf(record),
    program: PROGRAM_VERSION,
    createdAt: new Date(),
    entries: [entry],
    problems: [],
  };
  await writeReport(subject, request, context);
}
