import type { Axis, Dataset, Metadata } from '../core/data/dataset';
import { orient, TRANSPOSED } from './pixels/orientation';

/** Rows of numbers from a text table or an array, before it is known what they stand for. */
export interface Grid {
  readonly width: number;
  readonly height: number;
  /** Row by row. */
  readonly values: Float64Array;
  readonly names?: readonly string[];
  /** The place of each column in the file, from 1, where columns without numbers were left out. */
  readonly places?: readonly number[];
  /** What the file says of the axes apart from its headings. */
  readonly statedAxes?: Readonly<Record<'x' | 'y', Partial<Axis>>>;
  readonly metadata: Metadata;
}

/** More columns than an instrument writes for one spectrum. */
export const WIDEST_SPECTRUM = 16;

export const placeOf = (grid: Grid, column: number): number => grid.places?.[column] ?? column + 1;
export const allColumns = (grid: Grid): number[] => Array.from({ length: grid.width }, (_, i) => i);

export function columnOf({ width, height, values }: Grid, column: number): Float64Array {
  if (width === 1) return values;
  const data = new Float64Array(height);
  for (let row = 0; row < height; row++) data[row] = values[row * width + column];
  return data;
}

export function keepColumns(grid: Grid, kept: readonly number[]): Grid {
  if (kept.length === grid.width) return grid;
  const values = new Float64Array(kept.length * grid.height);
  for (let row = 0; row < grid.height; row++) {
    kept.forEach(
      (column, i) => (values[row * kept.length + i] = grid.values[row * grid.width + column]),
    );
  }
  const names = grid.names && kept.map((column) => grid.names?.[column] ?? '');
  const places = kept.map((column) => placeOf(grid, column));
  return { ...grid, width: kept.length, values, names, places };
}

export function transposed({ values, statedAxes, metadata, ...size }: Grid): Grid {
  const { width, height, channels } = orient({ ...size, channels: [values] }, TRANSPOSED);
  return { width, height, values: channels[0] as Float64Array, statedAxes, metadata };
}

/** How many values run strictly up or strictly down from the first. */
function orderedLength(values: ArrayLike<number>): number {
  const direction = Math.sign(values[1] - values[0]);
  let length = 1;
  while ((values[length] - values[length - 1]) * direction > 0) length++;
  return length;
}

/** Strictly so: unlike the spectra of main/core, a likely axis may not repeat a value. */
export function isMonotonic(values: ArrayLike<number>): boolean {
  return values.length > 1 && orderedLength(values) === values.length;
}

/** The length of an ordered run that the values repeat exactly, once or more. */
export function periodOf(values: Float64Array): number | undefined {
  const period = orderedLength(values);
  const repeats =
    values.length % period === 0 && values.every((value, i) => value === values[i % period]);
  return period > 1 && repeats ? period : undefined;
}

export function gridImage({ width, height, values, metadata }: Grid): Dataset {
  return { kind: 'image', raster: { width, height, channels: [values] }, metadata };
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
