import { plainTable } from '../../core/display';
import type { TableFigure } from '../../core/framework/figure';
import { formatCsv } from './csv';

/** A result's table as CSV: every row and every digit, with each error beside its value. */
export function formatTable(table: TableFigure): string {
  const { columns, rows } = plainTable(table);
  return formatCsv([columns, ...rows]);
}
