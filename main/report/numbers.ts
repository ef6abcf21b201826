import { isGroup, isList, plainTable, presentFields, unitOf } from '../core/display';
import type { Figure } from '../core/framework/figure';
import type { Json } from '../core/framework/operation';
import { formatCsv, type Cell } from '../formats';
import { commandOf, declaredParameters } from './content/recipe';
import { resultsOf, type CaptureEntry, type ResultEntry, type Subject } from './subject';

export const REPORT_FORMAT = 'resolvent-report';
export const REPORT_VERSION = 1;

type Row = [group: string, row: Cell, quantity: string, value: Cell, unit: string];

const CSV_COLUMNS = ['result', 'name', 'group', 'row', 'quantity', 'value', 'unit'];

function resultNumbers(entry: ResultEntry): object {
  const { figures, ...record } = entry.record;
  return {
    id: entry.id,
    name: entry.name,
    notes: entry.notes ?? '',
    ...record,
    command: commandOf(entry).join(' '),
    figures: figures.filter(({ kind }) => kind !== 'picture'),
  };
}

function captureNumbers(entry: CaptureEntry): object {
  const { name, notes = '', source, acquisition, frames, warnings } = entry;
  const facts = Object.fromEntries(acquisition.facts);
  const settings = acquisition.settings.map(([group, label, value, unit]) => ({
    group,
    label,
    value,
    unit,
  }));
  const scan = frames?.kind === 'series' ? frames.scan : undefined;
  return { name, notes, source, facts, settings, scan, warnings };
}

/** Everything in a report but its pictures, at full precision. */
export function numbersAsJson(subject: Subject): string {
  const { title, notes = '', program, scope, createdAt, entries, problems } = subject;
  const numbers = {
    format: REPORT_FORMAT,
    version: REPORT_VERSION,
    ...{ program, title, notes, scope, createdAt, warnings: problems },
    plans: entries.flatMap((entry) => (entry.kind === 'plan' ? entry.plan : [])),
    captures: entries.flatMap((entry) => (entry.kind === 'capture' ? captureNumbers(entry) : [])),
    results: resultsOf(subject).map(resultNumbers),
  };
  return `${JSON.stringify(numbers, null, 2)}\n`;
}

const cellOf = (value: Json): Cell => (typeof value === 'number' ? value : `${value ?? ''}`);

/** Nested fields are named with dots, and the items of a list are numbered rows. */
function summaryRows(value: Json, names: readonly string[] = [], row: string | number = ''): Row[] {
  if (isList(value)) {
    return value.flatMap((item, i) =>
      summaryRows(item, names, row === '' ? i + 1 : `${row}.${i + 1}`),
    );
  }
  if (isGroup(value)) {
    return presentFields(value).flatMap(([name, field]) =>
      summaryRows(field, [...names, name], row),
    );
  }
  return [['summary', row, names.join('.'), cellOf(value), unitOf(names[names.length - 1]) ?? '']];
}

function figureRows(figure: Figure): Row[] {
  if (figure.kind === 'picture') return [];
  if (figure.kind === 'table') {
    const { columns, rows } = plainTable(figure);
    return rows.flatMap((cells, i) =>
      cells.map((cell, column): Row => [figure.id, i + 1, columns[column], cellOf(cell), '']),
    );
  }
  const { id, xAxis, yAxis, lines } = figure;
  return lines.flatMap(({ label, x, y }) => {
    const group = lines.length > 1 ? `${id}: ${label}` : id;
    return x.flatMap((position, i): Row[] => [
      [group, i + 1, xAxis.label, cellOf(position), xAxis.unit ?? ''],
      [group, i + 1, yAxis.label, cellOf(y[i]), yAxis.unit ?? ''],
    ]);
  });
}

function resultRows(entry: ResultEntry): Row[] {
  const { recipe, summary, seconds, warnings, figures } = entry.record;
  const declared = declaredParameters(entry);
  return [
    ['recipe', '', 'operation', recipe.operation, ''],
    ['recipe', '', 'method', recipe.method, ''],
    ...Object.entries(recipe.inputs).flatMap(([name, { paths, sha256 }]): Row[] => [
      ...paths.map((file, i): Row => ['input', i + 1, `${name}.path`, file, '']),
      ['input', '', `${name}.sha256`, sha256, ''],
    ]),
    ...Object.entries(recipe.parameters).map(([name, value]): Row => {
      const unit = typeof value === 'number' ? declared[name]?.unit : undefined;
      return ['parameter', '', name, cellOf(value), unit ?? ''];
    }),
    ...summaryRows({ ...summary, seconds }),
    ...warnings.map((message, i): Row => ['warning', i + 1, 'message', message, '']),
    ...figures.flatMap(figureRows),
  ];
}

/** The results' numbers in long form, one value to a row, under a row of names. */
export function numbersAsCsv(subject: Subject): string {
  const rows = resultsOf(subject).flatMap((entry, i) =>
    resultRows(entry).map((row) => [entry.id ?? i + 1, entry.name, ...row]),
  );
  return formatCsv([CSV_COLUMNS, ...rows]);
}
