import type { Dataset } from '../../core/data/dataset';
import { greyOf } from '../../core/data/raster';
import { beforeLabel, fitWithin } from '../../core/display';
import type { Figure } from '../../core/framework/figure';
import type { Block, Fact, Section } from '../model';
import type { ResultEntry, RunData } from '../subject';
import { evidenceBlocks, type Sketch } from './figures';
import { Gallery } from './gallery';
import { describeData, scanSketches } from './inputs';
import { findingsOf } from './wording';
import { commandBlocks, inputBlocks, methodBlocks } from './recipe';
import { tableBlocks } from './tables';

const MAX_DATA_SIDE = 512;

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

/** Data that is read as a table, such as coefficients, is not in the result's units. */
const isInResultUnits = ({ operation }: ResultEntry): boolean =>
  operation?.inputs.data.interpretation !== 'table';

/** Adds what a result is to be judged against: its data, and the truth where one was given. */
export async function addReferences(
  gallery: Gallery,
  entry: ResultEntry,
  { inputs, before = inputs.data, mean }: RunData,
): Promise<void> {
  if (before && isInResultUnits(entry)) {
    await gallery.add(before, { label: beforeLabel(before), role: mean ? 'frame' : 'before' });
    if (mean) await gallery.add(mean, { label: beforeLabel(mean), role: 'before' });
  }
  await gallery.add(inputs.truth, { label: 'Truth', role: 'truth' });
}

async function beforeAndAfter(entry: ResultEntry, data: RunData): Promise<Sketch[]> {
  const hasBefore = isInResultUnits(entry) && (data.before ?? data.inputs.data) !== undefined;
  const gallery = new Gallery();
  await gallery.add(data.result, { label: hasBefore ? 'After' : 'Result' });
  await addReferences(gallery, entry, data);
  return gallery.sketches(hasBefore ? 'Before and after' : 'Result');
}

/** Data in units of its own is shown by itself. */
function dataFigures(entry: ResultEntry, { before }: RunData): Figure[] {
  if (isInResultUnits(entry) || before?.kind !== 'image') return [];
  const grey = greyOf(fitWithin(before.raster, MAX_DATA_SIDE));
  const plane = { ...grey, data: grey.data.map(Math.abs) };
  const title = entry.operation?.inputs.data.label ?? 'Data';
  return [
    {
      kind: 'picture',
      id: 'data',
      title,
      caption: 'Magnitudes, in the order listed',
      plane,
      scale: 'log',
    },
  ];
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
    ...(comparedFigures ? [] : await beforeAndAfter(entry, data)),
    ...(isNew ? scanSketches(data.inputs.data) : []),
  ];
  const figures = record.figures.filter(({ id }) => !comparedFigures?.includes(id));
  const blocks: Block[] = [
    ...notesBlocks(entry.notes),
    ...(highlights.length > 0 ? [{ kind: 'highlights', facts: highlights } as const] : []),
    ...warningBlocks([...record.warnings, ...data.problems]),
    ...evidenceBlocks(sketches, [...dataFigures(entry, data), ...figures]),
    ...resultTable(data.result),
    ...factBlocks('Findings', [...output, ...rest]),
    ...methodBlocks(entry),
    ...inputBlocks(entry, data, described),
    ...commandBlocks(entry),
  ];
  return { heading: entry.name, blocks };
}
