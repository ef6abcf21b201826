import {
  DOUBTS_QUESTION,
  findingsOf,
  inLabelWords,
  NO_DOUBTS,
  rulerOf,
  verdictOf,
  type Finding,
} from '../../core/display';
import type { Block, Fact } from '../model';
import type { ResultEntry, RunData } from '../subject';

const MAX_HIGHLIGHTS = 4;
/** A longer value is a sentence, and does not fit a card. */
const LONGEST_HIGHLIGHT = 18;

export const warningBlocks = (messages: readonly string[]): Block[] =>
  messages.length > 0 ? [{ kind: 'warnings', messages }] : [];

/** A run's numbers: those for cards, the others that a reader would ask for, and the rest. */
export function sortedFindings(
  { record, operation }: ResultEntry,
  data?: RunData,
): Record<'highlights' | 'lead' | 'rest', Finding[]> {
  const ruler = data?.result?.kind === 'spectrum' ? rulerOf(data.result) : undefined;
  const vocabulary = { operations: operation ? [operation] : [] };
  const reworded = (finding: Finding): Finding => ({
    ...finding,
    value: inLabelWords(finding.value, vocabulary),
  });
  const { lead, rest } = findingsOf(record, ruler, operation);
  const highlights = lead
    .filter(({ value }) => /^-?\d/.test(value) && value.length <= LONGEST_HIGHLIGHT)
    .slice(0, MAX_HIGHLIGHTS);
  return {
    highlights,
    lead: lead.filter((one) => !highlights.includes(one)).map(reworded),
    rest: rest.map(reworded),
  };
}

/** What opens a result's section: did it work, how much sharper is it, and what to distrust. */
export function verdictBlocks(entry: ResultEntry, data: RunData): Block[] {
  const { answers, doubts } = verdictOf(entry.operation, entry.record);
  const { highlights, lead } = sortedFindings(entry, data);
  const cautions = [...doubts, ...data.problems];
  const distrust = [DOUBTS_QUESTION, cautions.length > 0 ? 'See the warnings below.' : NO_DOUBTS];
  const asked = answers.length > 0 ? [...answers, distrust] : [];
  // One card by itself would pass for the outcome.
  const [cards, plain] = highlights.length > 1 ? [highlights, []] : [[], highlights];
  const facts: Fact[] = [
    ...asked.map(([label, value]) => ({ label, value, leading: true })),
    ...lead,
    ...plain,
  ];
  return [
    ...(facts.length > 0 ? [{ kind: 'facts', facts } as const] : []),
    ...warningBlocks(cautions),
    ...(cards.length > 0 ? [{ kind: 'highlights', facts: cards } as const] : []),
  ];
}
