import { inLabelWords, type Vocabulary } from '../core/display';
import type { Context } from '../core/framework/context';
import { comparisonSections } from './content/comparison';
import { formatMoment } from './content/wording';
import { resultSection } from './content/result-section';
import { warningBlocks } from './content/verdict';
import { sessionSections } from './content/session';
import type { Block, Report, Section } from './model';
import { resultsOf, type Subject } from './subject';

type Watcher = Pick<Context, 'progress'>;

async function sectionsOf(subject: Subject, context: Watcher): Promise<Section[]> {
  const { short } = subject;
  const results = resultsOf(subject);
  if (subject.scope === 'session') return sessionSections(subject.entries, context, short);
  if (subject.scope === 'comparison') return comparisonSections(results, context, short);
  return [
    await resultSection(results[0], await results[0].open(), { described: new Set(), short }),
  ];
}

/** Warnings name controls by their labels, and facts name items by their names. */
function reworded(block: Block, vocabulary: Vocabulary): Block {
  if ('blocks' in block)
    return { ...block, blocks: block.blocks.map((inner) => reworded(inner, vocabulary)) };
  if (block.kind === 'warnings')
    return { ...block, messages: block.messages.map((text) => inLabelWords(text, vocabulary)) };
  if (block.kind !== 'facts') return block;
  const names = { operations: [], items: vocabulary.items };
  return {
    ...block,
    facts: block.facts.map((fact) =>
      fact.code ? fact : { ...fact, value: inLabelWords(fact.value, names) },
    ),
  };
}

export async function composeReport(subject: Subject, context: Watcher): Promise<Report> {
  const { title, notes, createdAt, program, problems, vocabulary = { operations: [] } } = subject;
  const [first, ...rest] = await sectionsOf(subject, context);
  const sections = [{ ...first, blocks: [...warningBlocks(problems), ...first.blocks] }, ...rest];
  return {
    title,
    notes: notes?.trim(),
    byline: `${formatMoment(createdAt)} · Resolvent ${program}`,
    sections: sections.map((section) => ({
      ...section,
      blocks: section.blocks.map((block) => reworded(block, vocabulary)),
    })),
  };
}
