import type { ReportFormat } from '../api/routes/report';
import type { Context } from '../core/framework/context';
import { composeReport } from './compose';
import { writeHtml } from './html/write-html';
import { numbersAsCsv, numbersAsJson } from './numbers';
import { writePdf } from './pdf/write-pdf';
import type { Subject } from './subject';

export type ReportContext = Pick<Context, 'progress' | 'warn'>;

type Writer = (subject: Subject, context: ReportContext) => Promise<string | Buffer>;

/** By the ending of the file. */
export const REPORT_WRITERS = {
  html: async (subject, context) => writeHtml(await composeReport(subject, context)),
  pdf: async (subject, context) => writePdf(await composeReport(subject, context), context),
  json: async (subject) => numbersAsJson(subject),
  csv: async (subject) => numbersAsCsv(subject),
} satisfies Record<ReportFormat, Writer>;
