import type { Dataset } from '../../core/data/dataset';
import { mapPlane } from '../../core/data/plane';
import { greyOf } from '../../core/data/raster';
import { beforeLabel, fitWithin } from '../../core/display';
import type { Figure, Mark } from '../../core/framework/figure';
import type { Block, Fact, Section } from '../model';
import type { ResultEntry, RunData } from '../subject';
import { evidenceBlocks, figureRows, type Sketch } from './figures';
import { Gallery } from './gallery';
import { describeData, scanSketches } from './inputs';
import { briefRecipeBlocks, commandBlocks, inputBlocks, methodBlocks } from './recipe';
import { tableBlocks } from './tables';
import { sortedFindings, verdictBlocks } from './verdict';

const MAX_DATA_SIDE = 512;
const SHORT_TABLE_ROWS = 8;

export const notesBlocks = (text: string | undefined): Block[] =>
  text?.trim() ? [{ kind: 'paragraph', text }] : [];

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

/** The curve of a measurement, and then what was measured. */
async function measurement(
  { result, inputs }: RunData,
  marks?: readonly Mark[],
): Promise<Sketch[]> {
  const [curve, subject] = [new Gallery(), new Gallery(marks)];
  await curve.add(result, { label: 'Measured' });
  await subject.add(inputs.data, { label: 'Data' });
  const title = result?.kind === 'spectrum' ? result.yAxis.label : 'Result';
  return [...curve.sketches(title).slice(0, 1), ...subject.sketches('What was measured')];
}

async function beforeAndAfter(entry: ResultEntry, data: RunData): Promise<Sketch[]> {
  const tables = entry.record.figures.filter((figure) => figure.kind === 'table');
  const marks = tables.find((table) => table.marks)?.marks;
  if (entry.operation?.measures) return measurement(data, marks);
  const hasBefore = isInResultUnits(entry) && (data.before ?? data.inputs.data) !== undefined;
  const gallery = new Gallery(marks);
  await gallery.add(data.result, { label: hasBefore ? 'After' : 'Result' });
  await addReferences(gallery, entry, data);
  return gallery.sketches(hasBefore ? 'Before and after' : 'Result');
}

/** Data in units of its own is shown by itself. */
function dataFigures(entry: ResultEntry, { before }: RunData): Figure[] {
  if (isInResultUnits(entry) || before?.kind !== 'image') return [];
  const grey = greyOf(fitWithin(before.raster, MAX_DATA_SIDE));
  const plane = mapPlane(grey, Math.abs);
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
  readonly short?: boolean;
}

/** One page: the verdict, the chief picture and the recipe, and what evidence fits between them. */
function shortSection(
  entry: ResultEntry,
  data: RunData,
  sketches: readonly Sketch[],
  figures: readonly Figure[],
): Section {
  const tables = figures.filter((figure) => figure.kind === 'table').slice(0, 1);
  const drawn = figures.filter((figure) => figure.kind !== 'table').slice(0, 2);
  const spares = [
    ...tables.map((table) => tableBlocks(table, SHORT_TABLE_ROWS)),
    figureRows(sketches.slice(1, 2)),
    evidenceBlocks([], drawn),
  ];
  const blocks: Block[] = [
    ...notesBlocks(entry.notes),
    ...verdictBlocks(entry, data),
    ...figureRows(sketches.slice(0, 1)),
    ...spares.map((spare) => ({ kind: 'spare', blocks: spare }) as const),
    ...briefRecipeBlocks(entry),
  ];
  return { heading: entry.name, ownPage: true, blocks };
}

export async function resultSection(
  entry: ResultEntry,
  data: RunData,
  options: SectionOptions,
): Promise<Section> {
  const { described, comparedFigures } = options;
  const { record } = entry;
  const output = data.result ? [{ label: 'Result', value: describeData(data.result) }] : [];
  const isNew = !described.has(record.recipe.inputs.data.sha256);
  const sketches = [
    ...(comparedFigures ? [] : await beforeAndAfter(entry, data)),
    ...(isNew ? scanSketches(data.inputs.data) : []),
  ];
  const figures = record.figures.filter(({ id }) => !comparedFigures?.includes(id));
  if (options.short) return shortSection(entry, data, sketches, figures);
  const particulars = [
    ...factBlocks('Findings', [...output, ...sortedFindings(entry, data).rest]),
    ...methodBlocks(entry),
    ...inputBlocks(entry, data, described),
  ];
  const blocks: Block[] = [
    ...notesBlocks(entry.notes),
    ...verdictBlocks(entry, data),
    ...evidenceBlocks(sketches, [...dataFigures(entry, data), ...figures]),
    ...resultTable(data.result),
    { kind: 'folded', title: 'All the numbers, settings and inputs', blocks: particulars },
    ...commandBlocks(entry),
  ];
  return { heading: entry.name, blocks };
}
