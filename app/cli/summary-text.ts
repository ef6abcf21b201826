import { isGroup, isList } from '../../main/api/display';
import type { Json, JsonObject } from '../../main/core/framework/operation';

const INDENT = '  ';
const SIGNIFICANT_DIGITS = 5;
/** Positions on a spectrum's axis differ in their later digits. */
const DECIMALS_OF_LARGE = 3;
const LONGEST_LIST = 12;
const LONGEST_TABLE = 40;
/** A convergence history, and the details of each spectrum of a set, are for `--json` and reports. */
const UNPRINTED = ['steps', 'each'];

type Field = readonly [name: string, value: Json];

function fieldsOf(object: JsonObject): Field[] {
  return Object.entries(object).flatMap(([name, value]): Field[] => {
    const isEmpty =
      value === undefined || (typeof value === 'object' && Object.keys(value ?? {}).length === 0);
    return isEmpty || (UNPRINTED.includes(name) && isList(value)) ? [] : [[name, value]];
  });
}

// The terminal has wording of its own: fields keep their JSON names, and numbers more digits.

/** Writes `stopReason` as `stop reason`. */
const labelOf = (name: string): string =>
  name.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

function formatNumber(value: number): string {
  const rounded =
    Math.abs(value) >= 100
      ? value.toFixed(DECIMALS_OF_LARGE)
      : value.toPrecision(SIGNIFICANT_DIGITS);
  return `${Number(rounded)}`;
}

function formatValue(value: Json | undefined): string {
  if (typeof value === 'number') return Number.isInteger(value) ? `${value}` : formatNumber(value);
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (isGroup(value)) {
    return fieldsOf(value)
      .map(([name, field]) => `${labelOf(name)} ${formatValue(field)}`)
      .join(', ');
  }
  if (!isList(value)) return value ?? '-';
  const items = value
    .slice(0, LONGEST_LIST)
    .map((item) => (typeof item === 'object' ? `(${formatValue(item)})` : formatValue(item)));
  return items.join(', ') + (value.length > LONGEST_LIST ? `, … (${value.length} in all)` : '');
}

/** Rows of cells as lines, with each column but the last padded to its widest cell. */
export function alignRows(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0]?.map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, row[column].length), 0),
  );
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('  ')
      .trimEnd(),
  );
}

function tableLines(items: readonly JsonObject[]): string[] {
  const shown = items.slice(0, LONGEST_TABLE);
  const names = [...new Set(shown.flatMap((item) => fieldsOf(item).map(([name]) => name)))];
  const rows = shown.map((item) => names.map((name) => formatValue(item[name])));
  const rest = items.length - shown.length;
  return [
    ...alignRows([names.map(labelOf), ...rows]),
    ...(rest > 0 ? [`… and ${rest} more; --json lists them all`] : []),
  ];
}

/** The lines of a value that is too rich for one: a list of objects, or an object that nests. */
function blockOf(value: Json): string[] | undefined {
  if (isList(value)) return value.every(isGroup) ? tableLines(value) : undefined;
  const nests =
    isGroup(value) && Object.values(value).some((field) => field && typeof field === 'object');
  return nests ? summaryLines(value) : undefined;
}

/** A sentence of reason would be lost among an object's numbers, so it follows them on a line of its own. */
function withReasonApart([name, value]: Field): Field[] {
  if (!isGroup(value) || value.reason === undefined) return [[name, value]];
  const { reason, ...rest } = value;
  return [
    [name, rest],
    [`${name} reason`, reason],
  ];
}

function summaryLines(summary: JsonObject): string[] {
  const fields = fieldsOf(summary)
    .flatMap(withReasonApart)
    .map(([name, value]) => ({
      label: labelOf(name),
      value,
      block: blockOf(value),
    }));
  const plain = fields
    .filter(({ block }) => !block)
    .map(({ label, value }) => [label, formatValue(value)]);
  const blocks = fields.flatMap(({ label, block }) =>
    block?.length ? [label, ...block.map((line) => INDENT + line)] : [],
  );
  return [...alignRows(plain), ...blocks];
}

/** A summary as aligned lines of names and values, then its lists of objects as tables. */
export function formatSummary(summary: JsonObject): string {
  return summaryLines(summary).join('\n');
}
