import type { Axis, Dataset, Metadata, SpectrumDataset, TableDataset } from '../core/data/dataset';
import { formatCount, listSome } from '../core/display/numbers';
import { InputError } from '../core/input-error';
import type { InputFile } from './files/input-file';
import type { Reading } from './format';
import { quote } from './wording';

/** Rows of numbers from a text table or an array, before it is known what they stand for. */
export interface Grid {
  readonly width: number;
  readonly height: number;
  /** Row by row. */
  readonly values: Float64Array;
  readonly names?: readonly string[];
  /** The place of each column in the file, from 1, where columns without numbers were left out. */
  readonly places?: readonly number[];
  readonly metadata: Metadata;
}

/** More columns than an instrument writes for one spectrum. */
const WIDEST_SPECTRUM = 16;
/** Fewer points than this can be in order by chance. */
const FEWEST_TO_TELL = 6;
const COUNTER_NAME = /^(pixels?|index|no\.?|#|№|пиксель)$/i;
const RESULT_NAME = /^(processed|transmit|reflectance|absorbance|irradiance|p$)/i;

export function columnOf({ width, height, values }: Grid, column: number): Float64Array {
  if (width === 1) return values;
  const data = new Float64Array(height);
  for (let row = 0; row < height; row++) data[row] = values[row * width + column];
  return data;
}

export function isMonotonic(values: ArrayLike<number>): boolean {
  const direction = Math.sign(values[1] - values[0]);
  for (let i = 1; i < values.length; i++) {
    if (!((values[i] - values[i - 1]) * direction > 0)) return false;
  }
  return values.length > 1;
}

const placeOf = (grid: Grid, column: number): number => grid.places?.[column] ?? column + 1;
const allColumns = (grid: Grid): number[] => Array.from({ length: grid.width }, (_, i) => i);

function describeColumns(grid: Grid, columns: readonly number[]): string {
  const describe = (column: number): string =>
    `${placeOf(grid, column)}${grid.names?.[column] ? ` ${quote(grid.names[column])}` : ''}`;
  return listSome(columns.map(describe));
}

/** Splits a heading such as `Wavelength (nm)`, `Wave [nm]` or `wavelength_nm`. */
function axisOf(heading: string | undefined, fallback: string): Axis {
  const name = heading?.slice(0, 200) ?? '';
  const [, label, unit] =
    /^(.*?)\s*[[(]([^[\]]+)[\])]$/.exec(name) ??
    /^(.+?)(?:[_,/]\s*|\s)(nm|[uµμ]m|mm|Å|k?eV|[kMGT]?Hz|m?s|cm-1|1\/cm|нм|мкм|см-1)$/.exec(name) ??
    [];
  return unit ? { label: label || fallback, unit } : { label: name || fallback };
}

export function headingOf({ label, unit }: Axis): string {
  return unit ? `${label} (${unit})` : label;
}

/** The columns that `--columns` names, by place or by heading. */
function chosenColumns(file: InputFile, grid: Grid, choice: string): number[] {
  return choice.split(',').map((word) => {
    const wanted = word.trim().toLowerCase();
    const namesOf = (column: number): string[] =>
      /^\d+$/.test(wanted)
        ? [`${placeOf(grid, column)}`]
        : [grid.names?.[column] ?? '', axisOf(grid.names?.[column], '').label];
    const found = allColumns(grid).find((column) =>
      namesOf(column).some((name) => name !== '' && name.toLowerCase() === wanted),
    );
    if (found !== undefined) return found;
    const known = describeColumns(grid, allColumns(grid));
    const problem = `${file.name} has no column ${quote(word)} of numbers for --columns`;
    throw new InputError(`${problem}; choose from ${known}.`, 'columns');
  });
}

/** The axis and the signal: past a pixel counter, and the processed signal before the raw ones. */
function likelyColumns(file: InputFile, grid: Grid, { warn }: Reading): number[] {
  if (grid.width <= 2) return allColumns(grid);
  const names = grid.names ?? [];
  const x = COUNTER_NAME.test(names[0] ?? '') && isMonotonic(columnOf(grid, 1)) ? 1 : 0;
  const result = names.findIndex((name, column) => column > x && RESULT_NAME.test(name));
  const columns = [x, result < 0 ? x + 1 : result];
  const places = columns.map((column) => placeOf(grid, column));
  warn(
    `Took columns ${places.join(' and ')} of ${file.name} as x and y; to change that, give ` +
      `--columns X,Y from ${describeColumns(grid, allColumns(grid))}.`,
  );
  return columns;
}

function spectrumOf(file: InputFile, grid: Grid, reading: Reading): SpectrumDataset {
  const columns =
    reading.columns === undefined
      ? likelyColumns(file, grid, reading)
      : chosenColumns(file, grid, reading.columns);
  if (columns.length > 2) {
    throw new InputError('--columns takes X,Y or a single Y for a spectrum.', 'columns');
  }
  const last = columns[columns.length - 1];
  const y = columnOf(grid, last);
  const x = columns.length === 2 ? columnOf(grid, columns[0]) : y.map((_, index) => index);
  const placed = (_: number, row: number): boolean => Number.isFinite(x[row]);
  const unplaced = x.length - x.filter(placed).length;
  if (unplaced === x.length) throw file.refusal('has no x values; pick others with --columns');
  if (unplaced > 0)
    reading.warn(`Left out ${formatCount(unplaced, 'row')} of ${file.name} with no x.`);
  if (
    reading.columns === undefined &&
    x.length >= FEWEST_TO_TELL &&
    !isMonotonic(x) &&
    isMonotonic(y)
  ) {
    const swapped = columns.map((column) => placeOf(grid, column)).reverse();
    reading.warn(
      `In ${file.name}, y runs in order and x does not; to swap them, give --columns ${swapped}.`,
    );
  }
  const notes = { ...grid.metadata.notes, Columns: describeColumns(grid, columns) };
  return {
    kind: 'spectrum',
    x: unplaced > 0 ? x.filter(placed) : x,
    y: unplaced > 0 ? y.filter(placed) : y,
    xAxis: columns.length === 2 ? axisOf(grid.names?.[columns[0]], 'x') : { label: 'Sample' },
    yAxis: axisOf(grid.names?.[last], 'y'),
    metadata: { ...grid.metadata, notes },
  };
}

function tableOf(file: InputFile, grid: Grid, choice: string | undefined): TableDataset {
  const columns = choice === undefined ? allColumns(grid) : chosenColumns(file, grid, choice);
  return {
    kind: 'table',
    names: columns.map((column) => grid.names?.[column] ?? ''),
    columns: columns.map((column) => columnOf(grid, column)),
    metadata: grid.metadata,
  };
}

export function gridImage({ width, height, values, metadata }: Grid): Dataset {
  return { kind: 'image', raster: { width, height, channels: [values] }, metadata };
}

/** Columns as a table or as a spectrum, whichever the reader asked for. */
export function gridColumns(file: InputFile, grid: Grid, reading: Reading): Dataset {
  if (reading.interpretation === 'table') return tableOf(file, grid, reading.columns);
  if (grid.height > 1 || grid.names || reading.columns) return spectrumOf(file, grid, reading);
  return spectrumOf(file, { ...grid, width: 1, height: grid.width, places: [1] }, reading);
}

/** Whether a text table is a spectrum: it is narrow, or has headings, or runs along an axis. */
export function looksLikeSpectrum(
  { width, height, names }: Pick<Grid, 'width' | 'height' | 'names'>,
  firstColumn: Float64Array,
): boolean {
  if (width <= 2 || height === 1) return true;
  if (width > WIDEST_SPECTRUM) return names !== undefined && isMonotonic(firstColumn);
  return names !== undefined || (height >= 3 * width && isMonotonic(firstColumn));
}

/** A spectrum or a table as headed columns, for writing. */
export function columnsOf(dataset: SpectrumDataset | TableDataset): TableDataset {
  if (dataset.kind === 'table') return dataset;
  const { x, y, xAxis, yAxis, metadata } = dataset;
  return { kind: 'table', names: [xAxis, yAxis].map(headingOf), columns: [x, y], metadata };
}
