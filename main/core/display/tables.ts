import type { Mark, Measurement, TableCell, TableFigure } from '../framework/figure';
import { formatNumber } from './numbers';

/** An error is itself uncertain, so more digits of it would mean nothing. */
const ERROR_DIGITS = 2;
/** A measurement whose last digit lies outside these powers of ten is written with an exponent. */
const PLAIN_PLACES = { least: -7, most: 4 };
const MAX_DIGITS = 15;

export type PlainCell = Exclude<TableCell, Measurement>;

export function isMeasurement(cell: TableCell | undefined): cell is Measurement {
  return typeof cell === 'object' && cell !== null;
}

/** Rounds the error to two digits, and the value to the same place: "589.003 ± 0.012". */
export function formatMeasurement({ value, error }: Measurement): string {
  const isUsable = Number.isFinite(value + error) && error > Math.abs(value) / 10 ** MAX_DIGITS;
  if (!isUsable) return formatNumber(value, 6) + (error === Infinity ? ' ± ∞' : '');
  const powerOf = (number: number): number =>
    Number(number.toExponential(ERROR_DIGITS - 1).split('e')[1]);
  const place = powerOf(error) - ERROR_DIGITS + 1;
  const isPlain = place >= PLAIN_PLACES.least && place <= PLAIN_PLACES.most;
  const exponent = isPlain ? 0 : powerOf(Math.max(Math.abs(value), error));
  const digitsOf = (number: number): string => {
    const rounded = Math.round(number / 10 ** place) * 10 ** (place - exponent);
    return rounded.toFixed(Math.max(exponent - place, 0));
  };
  const pair = `${digitsOf(value)} ± ${digitsOf(error)}`;
  return isPlain ? pair : `(${pair})e${exponent}`;
}

export function formatCell(cell: TableCell, digits?: number): string {
  if (isMeasurement(cell)) return formatMeasurement(cell);
  return typeof cell === 'number' ? formatNumber(cell, digits) : (cell ?? '–');
}

/** "Position (nm)" gives "Position error (nm)". */
const errorTitle = (title: string): string => title.replace(/( \(.*\))?$/, ' error$1');

/** A table at full precision for other programs, with each error in a column after its value. */
export function plainTable({ columns, rows }: Pick<TableFigure, 'columns' | 'rows'>): {
  columns: string[];
  rows: PlainCell[][];
} {
  const hasErrors = columns.map((_, i) => rows.some((row) => isMeasurement(row[i])));
  const cellsOf = (cell: TableCell, i: number): PlainCell[] => {
    if (isMeasurement(cell)) return [cell.value, cell.error];
    return hasErrors[i] ? [cell, null] : [cell];
  };
  return {
    columns: columns.flatMap((title, i) => (hasErrors[i] ? [title, errorTitle(title)] : [title])),
    rows: rows.map((row) => row.flatMap(cellsOf)),
  };
}

/** The marks that have room for a number: each is at least `room` from all those kept before it. */
export function spacedOut<Place extends Mark>(places: readonly Place[], room: number): Place[] {
  const kept: Place[] = [];
  for (const place of places) {
    const isClear = ({ x, y = 0 }: Mark): boolean =>
      Math.hypot(x - place.x, y - (place.y ?? 0)) >= room;
    if (kept.every(isClear)) kept.push(place);
  }
  return kept;
}
