import type { Shift, TableDataset } from '../data/dataset';
import { InputError } from '../input-error';
import { MAX_FACTOR, MIN_FACTOR } from './plan';

/** In sensor pixels: enough for thirds that were written with two decimals. */
const GRID_TOLERANCE = 0.006;

function columnNamed({ names, columns }: TableDataset, axis: string): Float64Array | undefined {
  const pattern = new RegExp(`^\\s*(d|Δ|shift[ _-]?)?${axis}(?![a-z])`, 'i');
  return columns[names.findIndex((name) => pattern.test(name))];
}

/**
 * Reads columns named dx and dy in any order, or else two columns as dx and dy, or one as dx.
 * @param owner Names the table in messages.
 */
export function shiftsOfTable(table: TableDataset, owner: string): Shift[] {
  const { columns } = table;
  const named = [columnNamed(table, 'x'), columnNamed(table, 'y')];
  if (!named[0] && columns.length > 2) {
    throw new InputError(
      `${owner} must be two columns, not ${columns.length}; name the two dx and dy in a first row.`,
      'shifts',
    );
  }
  const [across, down] = named[0] ? named : columns;
  return Array.from(across ?? [], (dx, row) => {
    const dy = down?.[row] ?? 0;
    if (Number.isFinite(dx + dy)) return { dx, dy };
    throw new InputError(`${owner} lack a number in row ${row + 1}; fill it in.`, 'shifts');
  });
}

/** The least factor whose fine grid holds every shift, where they are not all whole pixels. */
export function gridFactorOf(shifts: readonly Shift[]): number | undefined {
  const values = shifts.flatMap(({ dx, dy }) => [dx, dy]);
  for (let factor = 1; factor <= MAX_FACTOR; factor++) {
    const isOnGrid = (value: number): boolean =>
      Math.abs(value - Math.round(value * factor) / factor) <= GRID_TOLERANCE;
    if (values.every(isOnGrid)) return factor < MIN_FACTOR ? undefined : factor;
  }
  return undefined;
}
