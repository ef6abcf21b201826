import { MAX_COLUMNS } from '../limits';

export type DecimalMark = 'point' | 'comma';

export interface Dialect {
  /** A space stands for any run of blanks. */
  readonly delimiter: string;
  readonly decimal: DecimalMark;
}

const LONGEST_NUMBER = 400;

const PLAIN = {
  point: /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i,
  comma: /^[+-]?(\d+(,\d+)?|,\d+)(e[+-]?\d+)?$/i,
};
const GROUPED = {
  point: /^[+-]?[1-9]\d{0,2}([,'’\s]\d{3})+(\.\d+)?$/,
  comma: /^[+-]?[1-9]\d{0,2}([.'’\s]\d{3})+(,\d+)?$/,
};
const GROUP_MARKS = { point: /[,'’\s]/g, comma: /[.'’\s]/g };
const INFINITE = /^[+-]?(inf|infinity|∞)$/i;
const MISSING = /^([+-]?nan|n\/?a|null|none|[-–—?]+|#[\p{L}/\d]+[!?]?|-?1\.#\w+)$/iu;
const COMMENT = /^(#(?!N\/A|[\p{Lu}/\d]+[!?])|%|\/\/)/u;

function parsePlain(cell: string, decimal: DecimalMark): number | undefined {
  if (!PLAIN[decimal].test(cell)) return undefined;
  return Number(decimal === 'comma' ? cell.replace(',', '.') : cell);
}

/** A cell's number, NaN for a value that is marked as missing, or undefined for other text. */
export function parseCell(cell: string, decimal: DecimalMark): number | undefined {
  if (cell.length > LONGEST_NUMBER) return undefined;
  const plain = parsePlain(cell, decimal);
  if (plain !== undefined) return plain;
  if (cell === '' || MISSING.test(cell)) return NaN;
  // Typeset minus signs, Fortran's exponent letter, and the apostrophe that keeps a cell as text.
  const tidy = cell
    .replace(/[−–]/g, '-')
    .replace(/^'/, '')
    .replace(/(?<=\d)d(?=[+-]\d)/i, 'e');
  if (INFINITE.test(tidy)) return tidy.startsWith('-') ? -Infinity : Infinity;
  const grouped = GROUPED[decimal].test(tidy);
  return parsePlain(grouped ? tidy.replace(GROUP_MARKS[decimal], '') : tidy, decimal);
}

export function isComment(line: string): boolean {
  return COMMENT.test(line.trimStart());
}

function splitQuoted(line: string, delimiter: string): string[] {
  const cells = [''];
  let quoted = false;
  for (let i = 0; i < line.length && cells.length <= MAX_COLUMNS; i++) {
    const character = line[i];
    const divides = delimiter === ' ' ? /\s/.test(character) : character === delimiter;
    if (character === '"' && !(quoted && line[i + 1] === '"')) quoted = !quoted;
    else if (divides && !quoted) cells.push('');
    else cells[cells.length - 1] += character === '"' ? line[++i] : character;
  }
  return delimiter === ' ' ? cells.filter((cell) => cell !== '') : cells;
}

/** The trimmed cells of a line, without quotes or a closing `# remark`. */
export function splitCells(line: string, delimiter: string): string[] {
  const remark = line.indexOf(' # ');
  const content = remark > 0 ? line.slice(0, remark) : line;
  if (content.includes('"')) return splitQuoted(content, delimiter).map((cell) => cell.trim());
  if (delimiter === ' ') return content.trim().split(/[ \t]+/, MAX_COLUMNS + 1);
  return content.split(delimiter, MAX_COLUMNS + 1).map((cell) => cell.trim());
}

/** What a row has in each column: `n` for a number, `t` for text and `e` for nothing. */
export function patternOf(cells: readonly string[], decimal: DecimalMark): string {
  const kindOf = (cell: string): string => (parseCell(cell, decimal) === undefined ? 't' : 'n');
  return cells.map((cell) => (cell === '' ? 'e' : kindOf(cell))).join('');
}

export const numberCount = (pattern: string): number => pattern.replace(/[te]/g, '').length;

/** The row's numbers, with NaN in columns of text, or undefined unless it fits the pattern. */
export function parseRow(
  cells: readonly string[],
  pattern: string,
  decimal: DecimalMark,
): number[] | undefined {
  const row: number[] = [];
  for (let column = 0; column < Math.max(cells.length, pattern.length); column++) {
    const kind = pattern[column];
    const cell = cells[column];
    if (kind === undefined) {
      if (cell !== '') return undefined;
      continue;
    }
    const value = cell === undefined || kind === 't' ? undefined : parseCell(cell, decimal);
    if (value === undefined && kind === 'n') return undefined;
    row.push(value ?? NaN);
  }
  return row;
}
