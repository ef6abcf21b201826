import {
  formatCount,
  formatMeasurement,
  formatNumber,
  formatValue,
  isMeasurement,
} from '../../core/display';
import { clamp, finiteRange, median } from '../../core/numeric/statistics';
import type { TableCell, TableFigure } from '../../core/framework/figure';
import { mostMarked } from '../drawing/marks';
import type { Block, Column, TableBlock } from '../model';
import { sentences } from './wording';

const MAX_ROWS = 50;
const MAX_COLUMNS = 8;
const DIGITS = { usual: 4, most: 8 };
/** A column cannot have one number of decimals if its largest value is this far above the usual. */
const WIDEST_RATIO = 100;

/**
 * Writes a column's numbers with the same decimals, and with more digits the closer they lie
 * together: 589.00 and 589.59, not 589 and 589.6.
 */
export function formatColumn(cells: readonly TableCell[]): string[] {
  const numbers = cells.filter((cell) => typeof cell === 'number').filter(Number.isFinite);
  const sizes = numbers.filter((number) => number !== 0).map(Math.abs);
  const largest = finiteRange(sizes).max;
  const { min, max } = finiteRange(numbers);
  const shared = max > min ? Math.floor(Math.log10(largest / (max - min))) : 0;
  const digits = clamp(DIGITS.usual + shared, DIGITS.usual, DIGITS.most);
  const decimals = Math.max(digits - 1 - Math.floor(Math.log10(largest)), 0);
  const isAligned =
    !numbers.every(Number.isInteger) &&
    largest < WIDEST_RATIO * median(sizes) &&
    decimals <= DIGITS.most;
  return cells.map((cell) => {
    if (isMeasurement(cell)) return formatMeasurement(cell);
    if (typeof cell !== 'number') return formatValue(cell);
    return isAligned ? cell.toFixed(decimals) : formatNumber(cell, digits);
  });
}

/** A table too wide for the page, as several that each begin with its first column. */
export function fittedTables({ columns, rows }: Omit<TableBlock, 'kind'>): TableBlock[] {
  const count = Math.max(Math.ceil((columns.length - 1) / (MAX_COLUMNS - 1)), 1);
  const each = Math.ceil((columns.length - 1) / count);
  return Array.from({ length: count }, (_, part) => {
    const isTaken = (_: unknown, i: number): boolean =>
      i === 0 || Math.floor((i - 1) / each) === part;
    return {
      kind: 'table',
      columns: columns.filter(isTaken),
      rows: rows.map((row) => row.filter(isTaken)),
    };
  });
}

/** Columns of cells under their titles. */
export function cellTables(titles: readonly string[], rows: TableFigure['rows']): TableBlock[] {
  const cells = titles.map((_, i) => rows.map((row) => row[i]));
  const columns = titles.map((title, i): Column => {
    const isNumeric = cells[i].some((cell) => typeof cell === 'number' || isMeasurement(cell));
    return { title, style: isNumeric ? 'number' : undefined };
  });
  const texts = cells.map(formatColumn);
  return fittedTables({ columns, rows: rows.map((_, row) => texts.map((column) => column[row])) });
}

/** The rows of a table with marks are numbered as its marks are. */
export function tableBlocks(
  { title, caption, columns, rows, marks }: Omit<TableFigure, 'kind' | 'id'>,
  most = marks ? mostMarked(marks) : MAX_ROWS,
): Block[] {
  const cut =
    rows.length > most && `These are the first ${most} of ${formatCount(rows.length, 'row')}`;
  const remark = sentences(caption, rows.length === 0 && 'There are none', cut);
  const blocks: Block[] = [{ kind: 'heading', text: title }];
  const shown = rows.slice(0, most).map((row, index) => (marks ? [index + 1, ...row] : row));
  if (rows.length > 0) blocks.push(...cellTables(marks ? ['No.', ...columns] : columns, shown));
  if (remark) blocks.push({ kind: 'aside', text: remark });
  return blocks;
}
