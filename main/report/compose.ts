import type { Context } from '../core/framework/context';
import { comparisonSections } from './content/comparison';
import { formatMoment } from './content/wording';
import { resultSection, warningBlocks } from './content/result-section';
import { sessionSections } from './content/session';
import type { Report, Section } from './model';
import { resultsOf, type Subject } from './subject';

type Watcher = Pick<Context, 'progress'>;

async function sectionsOf(subject: Subject, context: Watcher): Promise<Section[]> {
  const results = resultsOf(subject);
  if (subject.scope === 'session') return sessionSections(subject.entries, context);
  if (subject.scope === 'comparison') return comparisonSections(results, context);
  return [await resultSection(results[0], await results[0].open(), { described: new Set() })];
}

export async function composeReport(subject: Subject, context: Watcher): Promise<Report> {
  const { title, notes, createdAt, program, problems } = subject;
  const [first, ...rest] = await sectionsOf(subject, context);
  return {
    title,
    notes: notes?.trim(),
    byline: `${formatMoment(createdAt)} · Resolvent ${program}`,
    sections: [{ ...first, blocks: [...warningBlocks(problems), ...first.blocks] }, ...rest],
  };
}
