import { z } from 'zod';
import { route } from '../route';
import { viewFigureSchema } from '../view-figure';

export const REPORT_FORMATS = ['pdf', 'html', 'json', 'csv'] as const;
export const LONGEST_TITLE = 300;
export const LONGEST_NOTES = 100_000;

export type ReportFormat = (typeof REPORT_FORMATS)[number];

/** Ids of results: none for the whole session, one for a result, and several for a comparison. */
const results = z.array(z.string());
/** `items` narrows a report on the session, and `short` asks for one page a result. */
const contents = { results, items: z.array(z.string()).optional(), short: z.boolean().optional() };

/** The user's words. An empty one stands for the subject's own. */
export const reportWordsSchema = z.object({
  title: z.string().max(LONGEST_TITLE),
  notes: z.string().max(LONGEST_NOTES),
});

export type ReportWords = z.output<typeof reportWordsSchema>;

export interface ReportPreview extends ReportWords {
  /** The page under the subject's own title and notes. */
  readonly html: string;
}

export const reportRoutes = {
  'report.preview': route(z.object(contents)).returns<ReportPreview>(),
  /** The words are kept with the session. */
  'report.readWords': route(z.object({})).returns<ReportWords>(),
  'report.writeWords': route(reportWordsSchema).returns<undefined>(),
  'report.export': route(
    reportWordsSchema.extend({ ...contents, format: z.enum(REPORT_FORMATS), output: z.string() }),
  ).returns<{ readonly warnings: readonly string[] }>(),
  /** Gives an SVG file's text. */
  'figure.draw': route(viewFigureSchema).returns<string>(),
  'figure.write': route(
    z.object({ output: z.string(), bytes: z.instanceof(Uint8Array) }),
  ).returns<undefined>(),
  'report.cancel': route(z.object({})).returns<undefined>(),
};

/** The progress of an export. */
export type ReportEvent = {
  readonly type: 'report-progress';
  readonly fraction: number;
  readonly stage?: string;
};
