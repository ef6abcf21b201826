import { isDeepStrictEqual } from 'node:util';
import { axisTitle, formatSetting, labelOf, tellApart, unitOf } from '../../core/display';
import type { Context } from '../../core/framework/context';
import type { Figure, PlotFigure } from '../../core/framework/figure';
import type { Block, Section } from '../model';
import type { ResultEntry } from '../subject';
import { evidenceBlocks } from './figures';
import { Gallery } from './gallery';
import { declaredParameters } from './recipe';
import { addReferences, resultSection } from './result-section';
import { scanBlocks } from './scans';
import { cellTables, fittedTables } from './tables';
import { warningBlocks } from './verdict';

const distinct = <T>(values: readonly T[]): T[] => [...new Set(values)];

/** A, B, … Z, AA, AB: short enough for a legend, where results often share a name. */
function letterOf(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : letterOf(Math.floor(index / 26) - 1) + letter;
}

/** Each with what sets it apart from the others. */
function tagsOf(entries: readonly ResultEntry[]): string[] {
  const contenders = entries.map(({ record: { recipe }, operation, dataName }) => ({
    recipe,
    operation,
    dataName,
  }));
  return tellApart(contenders).map((words, index) => `${letterOf(index)}: ${words}`);
}

function scoreTables(entries: readonly ResultEntry[]): Block[] {
  const scores = entries.map(
    ({ record: { summary, seconds } }): Partial<Record<string, number>> => ({
      ...summary.metrics,
      sharpening: typeof summary.sharpening === 'number' ? summary.sharpening : undefined,
      iterations: summary.iterations,
      seconds,
    }),
  );
  const names = distinct(scores.flatMap(Object.keys)).filter((name) =>
    scores.some((score) => score[name] !== undefined),
  );
  const titles = names.map((name) => axisTitle({ label: labelOf(name), unit: unitOf(name) }));
  const tags = tagsOf(entries);
  const rows = entries.map((_, i) => [tags[i], ...names.map((name) => scores[i][name] ?? null)]);
  return cellTables(['Result', ...titles], rows);
}

/** The settings that several of the results have, with different values. */
function differenceBlocks(entries: readonly ResultEntry[]): Block[] {
  const settings = entries.map(({ record }) => record.recipe.parameters);
  const differing = distinct(settings.flatMap(Object.keys)).filter(
    (name) => distinct(settings.flatMap((values) => values[name] ?? [])).length > 1,
  );
  // In different operations, one name may mean different things.
  const operations = distinct(entries.map(({ record }) => record.recipe.operation));
  if (differing.length === 0 || operations.length > 1) return [];
  const declared = entries.map(declaredParameters);
  const rows = differing.map((name) => [
    declared.find((parameters) => parameters[name])?.[name]?.label ?? labelOf(name),
    ...settings.map((values, i) => formatSetting(values[name], declared[i][name])),
  ]);
  const columns = ['Parameter', ...entries.map((_, i) => letterOf(i))].map((title) => ({ title }));
  return [{ kind: 'heading', text: 'Settings that differ' }, ...fittedTables({ columns, rows })];
}

/** One figure for all the results that have it: itself if they agree, or their curves on one plot. */
function mergedFigure(entries: readonly ResultEntry[], id: string): Figure[] {
  const tags = tagsOf(entries);
  const owned = entries.flatMap((entry, i) =>
    entry.record.figures
      .filter((figure) => figure.id === id)
      .map((figure) => ({ figure, tag: tags[i] })),
  );
  if (owned.length < 2) return [];
  const first = owned[0].figure;
  const isShared = owned.every(({ figure }) => isDeepStrictEqual(figure, first));
  if (isShared && owned.length === entries.length) return [first];
  if (first.kind !== 'plot') return [];
  const isAlike = (figure: Figure): figure is PlotFigure =>
    figure.kind === 'plot' &&
    figure.lines.length === 1 &&
    isDeepStrictEqual([figure.xAxis, figure.yAxis], [first.xAxis, first.yAxis]);
  const lines = owned.flatMap(({ figure, tag }) =>
    isAlike(figure) ? [{ ...figure.lines[0], label: tag }] : [],
  );
  return lines.length === owned.length ? [{ ...first, caption: undefined, lines }] : [];
}

function cautionsOf(entries: readonly ResultEntry[]): string[] {
  const differs = (input: string): boolean =>
    distinct(entries.flatMap(({ record }) => record.recipe.inputs[input]?.sha256 ?? [])).length > 1;
  return [
    ...(differs('data')
      ? ['These results were made from different data; "Before" is that of A.']
      : []),
    ...(differs('truth') ? ['These results were scored against different truths.'] : []),
  ];
}

/** The results side by side, and then each with its own recipe. */
export async function comparisonSections(
  entries: readonly ResultEntry[],
  context: Pick<Context, 'progress'>,
  short = false,
): Promise<Section[]> {
  const ids = distinct(entries.flatMap(({ record }) => record.figures.map(({ id }) => id)));
  const merged = ids.flatMap((id) => mergedFigure(entries, id));
  const options = {
    described: new Set<string>(),
    short,
    comparedFigures: short ? undefined : merged.map(({ id }) => id),
  };
  const tags = tagsOf(entries);
  const gallery = new Gallery();
  const lettered = entries.map((entry, i) => ({ ...entry, name: `${letterOf(i)}: ${entry.name}` }));
  const sections: Section[] = [];
  for (const [i, entry] of lettered.entries()) {
    context.progress(i / entries.length, 'Composing the report');
    const data = await entry.open();
    await gallery.add(data.result, { label: tags[i] });
    if (i === 0) await addReferences(gallery, entry, data);
    sections.push(await resultSection(entry, data, options));
  }
  const blocks = [
    ...warningBlocks(cautionsOf(entries)),
    ...scanBlocks(lettered),
    ...scoreTables(entries),
    ...differenceBlocks(entries),
    ...evidenceBlocks(gallery.sketches('Results'), short ? [] : merged),
  ];
  return [{ heading: 'Comparison', blocks }, ...sections];
}
