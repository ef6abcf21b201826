// The two ways in which programs write a map or a series of spectra as one table. In the long form,
// as of Renishaw, LightField and WinSpec, the spectra lie one below another beside their positions.
// In the wide form, as of Horiba and Ocean Optics, each is a row after its position, under the axis.
import { allColumns, columnOf, isMonotonic, periodOf, WIDEST_SPECTRUM, type Grid } from '../grid';

/** A shorter axis that repeats is more likely a pattern of shifts or settings. */
export const SHORTEST_REPEATED_AXIS = 16;
/** A position has at most three coordinates. */
const MAX_COORDINATES = 3;

/** The rows of one spectrum: the length of an axis that starts again, or else all. */
export function spectrumLength(grid: Grid): number {
  const periods = allColumns(grid).map((column) => periodOf(columnOf(grid, column)) ?? 0);
  return periods.find((period) => period >= SHORTEST_REPEATED_AXIS) ?? grid.height;
}

/** Whether a column changes within a spectrum, as an axis or a signal does and a position does not. */
export function varies(grid: Grid, column: number, length: number): boolean {
  const values = columnOf(grid, column);
  for (let start = 0; start < values.length; start += length) {
    const finite = values.subarray(start, start + length).filter(Number.isFinite);
    if (finite.some((value) => value !== finite[0])) return true;
  }
  return false;
}

/** Whether a table is in the long form, with nothing but positions beside its axis and its signal. */
export function isLongMap(grid: Grid): boolean {
  if (grid.width <= 2 || grid.width > 2 + MAX_COORDINATES) return false;
  const length = spectrumLength(grid);
  const varying = allColumns(grid).filter((column) => varies(grid, column, length));
  return length < grid.height && varying.length === 2;
}

/** Each spectrum of the long form by its position, such as `X = 2, Y = 1.5`, where that has headings. */
export function longNames(grid: Grid, length: number): string[] | undefined {
  const { names, values, width, height } = grid;
  const positions = allColumns(grid).filter(
    (column) => !varies(grid, column, length) && varies(grid, column, height),
  );
  if (!names || positions.length === 0) return undefined;
  return Array.from({ length: height / length }, (_, index) =>
    positions
      .map((column) => `${names[column]} = ${values[index * length * width + column]}`)
      .join(', '),
  );
}

/** How many coordinates open each row of the wide form, or nothing where the table is not of it. */
export function wideCoordinates({ width, height, values }: Grid): number | undefined {
  const top = values.subarray(0, width);
  const count = top.findIndex((value) => !Number.isNaN(value));
  const hasAxis = count > 0 && count <= MAX_COORDINATES && isMonotonic(top.subarray(count));
  return hasAxis && width > WIDEST_SPECTRUM && height > 1 ? count : undefined;
}

/** Each spectrum of the wide form by its position, such as `2, 1.5`. */
export function wideNames({ width, height, values }: Grid, coordinates: number): string[] {
  return Array.from({ length: height - 1 }, (_, index) => {
    const start = (index + 1) * width;
    return values.subarray(start, start + coordinates).join(', ');
  });
}
