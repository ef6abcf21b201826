import type { Dataset } from '../../core/data/dataset';
import type { Block, Fact, Section } from '../model';
import type { ResultEntry, RunData } from '../subject';
import { evidenceBlocks, tableBlocks, type Sketch } from './figures';
import { Gallery } from './gallery';
import { describeData, scanSketches } from './inputs';
import { findingsOf } from './quantities';
import { commandBlocks, inputBlocks, methodBlocks } from './recipe';

export const notesBlocks = (text: string | undefined): Block[] =>
  text?.trim() ? [{ kind: 'paragraph', text }] : [];

export const warningBlocks = (messages: readonly string[]): Block[] =>
  messages.length > 0 ? [{ kind: 'warnings', messages }] : [];

export const factBlocks = (text: string, facts: readonly Fact[]): Block[] =>
  facts.length > 0
    ? [
        { kind: 'heading', text },
        { kind: 'facts', facts },
      ]
    : [];

/** Adds what a result is to be judged against: its data, and the truth where one was given. */
export async function addReferences(gallery: Gallery, { inputs, before }: RunData): Promise<void> {
  await gallery.add(before ?? inputs.data, { label: 'Before', role: 'before' });
  await gallery.add(inputs.truth, { label: 'Truth', role: 'truth' });
}

async function beforeAndAfter(data: RunData): Promise<Sketch[]> {
  const before = data.before ?? data.inputs.data;
  const hasBefore = before !== undefined && before.kind !== 'table';
  const gallery = new Gallery();
  await gallery.add(data.result, { label: hasBefore ? 'After' : 'Result' });
  await addReferences(gallery, data);
  return gallery.sketches(hasBefore ? 'Before and after' : 'Result');
}

function resultTable(result: Dataset | undefined): Block[] {
  if (result?.kind !== 'table' || result.columns.length === 0) return [];
  const rows = Array.from(result.columns[0], (_, row) =>
    result.columns.map((column) => column[row]),
  );
  return tableBlocks({ title: 'Result', columns: result.names, rows });
}

export interface SectionOptions {
  /** The hashes of the inputs that earlier sections have described. This section adds its own. */
  readonly described: Set<string>;
  /** The ids of the figures that a comparison shows. It also shows the pictures itself. */
  readonly comparedFigures?: readonly string[];
}

export async function resultSection(
  entry: ResultEntry,
  data: RunData,
  options: SectionOptions,
): Promise<Section> {
  const { described, comparedFigures } = options;
  const { record } = entry;
  const { highlights, rest } = findingsOf(record);
  const output = data.result ? [{ label: 'Result', value: describeData(data.result) }] : [];
  const isNew = !described.has(record.recipe.inputs.data.sha256);
  const sketches = [
    ...(comparedFigures ? [] : await beforeAndAfter(data)),
    ...(isNew ? scanSketches(data.inputs.data) : []),
  ];
  const figures = record.figures.filter(({ id }) => !comparedFigures?.includes(id));
  const blocks: Block[] = [
    ...notesBlocks(entry.notes),
    { kind: 'highlights', facts: highlights },
    ...warningBlocks([...record.warnings, ...data.problems]),
    ...evidenceBlocks(sketches, figures),
    ...resultTable(data.result),
    ...factBlocks('Findings', [...output, ...rest]),
    ...methodBlocks(entry),
    ...inputBlocks(entry, data.inputs, described),
    ...commandBlocks(entry),
  ];
  return { heading: entry.name, blocks };
}
