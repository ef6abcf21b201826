import { isMeasurement } from '../../main/api/display';
import type { TableCell, TableFigure } from '../../main/api/types';

export interface Sorting {
  readonly column: number;
  readonly direction: 'ascending' | 'descending';
}

/** Each press on a column's title goes on: rising, falling, and then the table's own order. */
export function nextSorting(now: Sorting | undefined, column: number): Sorting | undefined {
  if (now?.column !== column) return { column, direction: 'ascending' };
  return now.direction === 'ascending' ? { column, direction: 'descending' } : undefined;
}

const keyOf = (cell: TableCell): number | string | null =>
  isMeasurement(cell) ? cell.value : cell;

/** The indices of the rows in the order to show them. Empty cells come last either way. */
export function orderOf(rows: TableFigure['rows'], sorting: Sorting | undefined): number[] {
  const order = [...rows.keys()];
  if (!sorting) return order;
  const sign = sorting.direction === 'ascending' ? 1 : -1;
  return order.sort((first, second) => {
    const [one, other] = [first, second].map((index) => keyOf(rows[index][sorting.column]));
    if (one === null || other === null) return Number(one === null) - Number(other === null);
    const areNumbers = typeof one === 'number' && typeof other === 'number';
    return sign * (areNumbers ? one - other : `${one}`.localeCompare(`${other}`));
  });
}
