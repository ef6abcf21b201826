// Which columns of a table are the axis and the signals.
import { listSome } from '../../core/display/numbers';
import { InputError } from '../../core/input-error';
import type { InputFile } from '../files/input-file';
import type { Reading } from '../format';
import { allColumns, columnOf, isMonotonic, placeOf, type Grid } from '../grid';
import { quote } from '../wording';
import { axisOf, namesAxis } from './axes';
import { spectrumLength, varies } from './maps';

const COUNTER_NAME = /^(pixels?|column|index|no\.?|#|№|пиксель)$/i;
const RAMAN_NAME = /^raman ?shift/i;
/** The signal after dark subtraction or further processing, the most wanted first. */
const RESULT_NAMES = [
  /^(processed|dark.?subtracted)/i,
  /^(transmit|reflectance|absorbance|irradiance|p$)/i,
];
/** What was recorded beside the sample. */
const CALIBRATION_NAME = /^(dark|ref(erence)?|background)\s*(\[|\(|$)/i;

export function describeColumns(grid: Grid, columns: readonly number[]): string {
  const describe = (column: number): string =>
    `${placeOf(grid, column)}${grid.names?.[column] ? ` ${quote(grid.names[column])}` : ''}`;
  return listSome(columns.map(describe));
}

/** The columns that one word of `--columns` names: a place, a heading, or a range such as `2-9` or `2-`. */
function columnsNamed(grid: Grid, word: string): number[] {
  const wanted = word.trim().toLowerCase();
  const [, first, dash, last] = /^(\d+)(?:([-–])(\d*))?$/.exec(wanted) ?? [];
  const all = allColumns(grid);
  if (first === undefined) {
    const namesOf = (name = ''): string[] => [name, axisOf(name, '').label];
    const isNamed = (column: number): boolean =>
      namesOf(grid.names?.[column]).some((name) => name !== '' && name.toLowerCase() === wanted);
    return all.filter(isNamed).slice(0, 1);
  }
  const finalPlace = placeOf(grid, grid.width - 1);
  const end = dash ? Number(last || finalPlace) : Number(first);
  if (end > finalPlace) return [];
  return all.filter(
    (column) => placeOf(grid, column) >= Number(first) && placeOf(grid, column) <= end,
  );
}

export function chosenColumns(file: InputFile, grid: Grid, choice: string): number[] {
  return choice.split(',').flatMap((word) => {
    const found = columnsNamed(grid, word);
    if (found.length > 0) return found;
    const known = describeColumns(grid, allColumns(grid));
    const problem = `${file.name} has no column ${quote(word)} of numbers for --columns`;
    throw new InputError(`${problem}; choose from ${known}.`, 'columns');
  });
}

/** A calibration may cover only part of a detector, and leave the other cells empty. */
const runsInOrder = (grid: Grid, column: number, length: number): boolean =>
  isMonotonic(columnOf(grid, column).subarray(0, length).filter(Number.isFinite));

/** Past a pixel counter, positions and constant columns. Where there is a Raman shift, it is what was wanted. */
function likelyAxis(grid: Grid, length: number): number {
  const names = grid.names ?? [];
  const raman = names.findIndex(
    (name, column) => RAMAN_NAME.test(name) && runsInOrder(grid, column, length),
  );
  if (raman >= 0) return raman;
  const candidates = allColumns(grid).filter(
    (column) => column < grid.width - 1 && varies(grid, column, length),
  );
  const [first = 0, second = first] = candidates;
  return COUNTER_NAME.test(names[first] ?? '') && runsInOrder(grid, second, length)
    ? second
    : first;
}

/** The processed signal before the raw one, and never a constant column while another is left. */
function likelySignal(grid: Grid, x: number, length: number): number {
  const nameOf = (column: number): string => grid.names?.[column] ?? '';
  const others = allColumns(grid).filter((column) => column !== x);
  const later = others.filter((column) => column > x);
  const tests = [
    ...RESULT_NAMES.map((pattern) => (name: string) => pattern.test(name)),
    (name: string) => !namesAxis(name) && !COUNTER_NAME.test(name) && !CALIBRATION_NAME.test(name),
  ];
  const ranked = [
    ...tests.flatMap((test) => later.filter((column) => test(nameOf(column)))),
    ...later,
  ];
  return (
    ranked.find((column) => varies(grid, column, length)) ?? later[0] ?? others[others.length - 1]
  );
}

/** Whether both the headings and the values of two columns say that the second is the axis. */
function hasAxisLast(grid: Grid): boolean {
  const isAxis = (column: number): boolean =>
    namesAxis(grid.names?.[column] ?? '') && runsInOrder(grid, column, grid.height);
  return isAxis(1) && !isAxis(0) && !runsInOrder(grid, 0, grid.height);
}

export function likelyColumns(file: InputFile, grid: Grid, { warn }: Reading): number[] {
  if (grid.width === 2 && hasAxisLast(grid)) return [1, 0];
  if (grid.width <= 2) return allColumns(grid);
  const length = spectrumLength(grid);
  const x = likelyAxis(grid, length);
  const columns = [x, likelySignal(grid, x, length)];
  const places = columns.map((column) => placeOf(grid, column));
  warn(
    `Took columns ${places.join(' and ')} of ${file.name} as x and y; to change that, give ` +
      `--columns X,Y from ${describeColumns(grid, allColumns(grid))}. More than one Y makes a set.`,
  );
  return columns;
}
