import path from 'node:path';
import type { ReportPreview } from '../../api/routes/report';
import { InputError } from '../../core/input-error';
import type { JsonObject } from '../../core/framework/operation';
import { REPORT_WRITERS, type ReportContext } from '../../report';
import { resultsOf, type Entry, type Subject } from '../../report/subject';
import { sourcePathsOf } from '../session/lineage';
import {
  findItemAt,
  itemFolder,
  MANIFEST_FILE,
  readSession,
  sessionFolderOf,
} from '../session/read-session';
import type { SessionSnapshot } from '../session/read-session';
import { PROGRAM_VERSION } from '../system/version';
import { checkReport, writeReport, type ReportRequest } from './report-file';
import { entryOf, noting } from './session-entries';
import { vocabularyOf } from './vocabulary';

export interface Selection {
  /** A session, or the folder of one of its results. */
  readonly folder: string;
  /** Ids: none for the whole session, one for a result, and several for a comparison. */
  readonly results: readonly string[];
  /** With no `results`, the report on the session covers these alone. */
  readonly items?: readonly string[];
}

/** Finds a result by its id, such as `0004-result`, or by the id's number alone. */
export function findResult<T extends { readonly id?: string }>(
  results: readonly T[],
  wanted: string,
  place: string,
  noun: 'result' | 'item' = 'result',
): T {
  const found = results.find(({ id = '' }) => id === wanted || parseInt(id) === Number(wanted));
  if (found) return found;
  const ids = results.flatMap(({ id }) => id ?? []).join(', ');
  throw new InputError(
    `${place} has no ${noun} "${wanted}"; ${ids ? `choose from ${ids}` : `leave out --${noun}`}.`,
  );
}

type Contents = Pick<Subject, 'scope' | 'title' | 'notes' | 'entries' | 'problems'>;

async function wholeSession(session: SessionSnapshot, ids?: readonly string[]): Promise<Contents> {
  const { folder, manifest, items, damaged } = session;
  const chosen = ids?.map((id) => findResult(items, id, folder, 'item'));
  const problems = chosen ? [] : damaged.map(({ problem }) => problem);
  const entries: Entry[] = [];
  for (const item of items.filter((one) => chosen?.includes(one) ?? true)) {
    const entry = await noting(problems, () => entryOf(item, session, problems));
    if (entry) entries.push(entry);
  }
  return { scope: 'session', title: manifest.name, notes: manifest.notes, entries, problems };
}

async function chosenResults(session: SessionSnapshot, ids: readonly string[]): Promise<Contents> {
  const { folder, manifest, items } = session;
  const results = items.filter(({ kind }) => kind === 'result');
  const chosen = [...new Set(ids.map((id) => findResult(results, id, folder)))];
  const problems: string[] = [];
  const entries = await Promise.all(chosen.map((item) => entryOf(item, session, problems)));
  if (entries.length === 1) return { scope: 'result', title: manifest.name, entries, problems };
  return {
    scope: 'comparison',
    title: `${manifest.name}: ${entries.length} results compared`,
    entries,
    problems,
  };
}

async function openSelection({
  folder,
  results,
  items,
}: Selection): Promise<{ session: SessionSnapshot; subject: Subject }> {
  const item = await findItemAt(folder);
  const session = await readSession(item ? sessionFolderOf(folder) : folder);
  const ids = item ? [item.id, ...results] : results;
  if (ids.length > 0 && items) {
    throw new InputError('--item chooses from a whole session; leave out either it or the result.');
  }
  const contents = await (ids.length > 0
    ? chosenResults(session, ids)
    : wholeSession(session, items));
  const subject = { ...contents, program: PROGRAM_VERSION, createdAt: new Date() };
  return { session, subject: { ...subject, vocabulary: vocabularyOf(subject, session.items) } };
}

/** The session's own files, and the data that it refers to. A report may lie beside them. */
function protectedPaths(session: SessionSnapshot, subject: Subject): string[] {
  const { folder, items } = session;
  const inputs = resultsOf(subject).flatMap(({ record }) => Object.values(record.recipe.inputs));
  return [
    path.join(folder, MANIFEST_FILE),
    ...items.map(({ id }) => itemFolder(folder, id)),
    ...sourcePathsOf(session),
    ...inputs.flatMap(({ paths }) => paths),
  ];
}

export async function reportOnSession(
  job: Selection & { readonly report: ReportRequest },
  context: ReportContext,
): Promise<JsonObject> {
  const { session, subject } = await openSelection(job);
  await checkReport(job.report, protectedPaths(session, subject));
  subject.problems.forEach((problem) => context.warn(problem));
  await writeReport(subject, job.report, context);
  return { report: job.report.file, scope: subject.scope, results: resultsOf(subject).length };
}

export async function previewReport(
  selection: Selection & { readonly short?: boolean },
  context: ReportContext,
): Promise<ReportPreview> {
  const { subject } = await openSelection(selection);
  const html = await REPORT_WRITERS.html({ ...subject, short: selection.short }, context);
  return { html, title: subject.title, notes: subject.notes ?? '' };
}
