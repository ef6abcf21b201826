import path from 'node:path';
import { REPORT_FORMATS, type ReportFormat } from '../../api/routes/report';
import { InputError } from '../../core/input-error';
import { checkOutput, writeAtomically } from '../../formats';
import { REPORT_WRITERS, type ReportContext } from '../../report';
import type { Subject } from '../../report/subject';
import { vocabularyOf } from './vocabulary';

export interface ReportRequest {
  readonly file: string;
  /** Used where the ending of the file names no format. */
  readonly format?: ReportFormat;
  readonly title?: string;
  readonly notes?: string;
  readonly short?: boolean;
}

function formatOf({ file, format }: ReportRequest): ReportFormat {
  const ending = path.extname(file).slice(1).toLowerCase().replace(/^htm$/, 'html');
  const chosen = REPORT_FORMATS.find((name) => name === ending) ?? format;
  if (chosen) return chosen;
  throw new InputError(
    `Cannot tell the format of the report ${file}; end its name in .pdf, .html, .json or .csv.`,
  );
}

/** Refuses, before any work is done, a report that cannot be written or that is one of the inputs. */
export async function checkReport(
  request: ReportRequest,
  inputs: readonly string[],
): Promise<void> {
  formatOf(request);
  await checkOutput(request.file, inputs);
}

/** Writes the report under the request's title and notes, where it gives any. */
export async function writeReport(
  subject: Subject,
  request: ReportRequest,
  context: ReportContext,
): Promise<void> {
  const title = request.title?.trim() || subject.title;
  const notes = request.notes?.trim() || subject.notes;
  const { vocabulary = vocabularyOf(subject) } = subject;
  const asked = { ...subject, title, notes, vocabulary, short: request.short };
  const content = await REPORT_WRITERS[formatOf(request)](asked, context);
  context.progress(1, 'Writing the report');
  await writeAtomically(request.file, content);
}
