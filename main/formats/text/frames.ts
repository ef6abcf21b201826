// Pictures whose lines open with a row number or a wavelength, as Andor Solis writes them. The
// frames of a kinetic series follow one another, and the first column starts again in each.
import type { Dataset } from '../../core/data/dataset';
import type { InputFile } from '../files/input-file';
import type { Reading } from '../format';
import {
  allColumns,
  columnOf,
  isMonotonic,
  keepColumns,
  periodOf,
  WIDEST_SPECTRUM,
  type Grid,
} from '../grid';
import { greyStackOf } from '../pixels/stack';

/** Fewer rows could count 1, 2, 3 by chance. */
const FEWEST_ROWS = 8;
const SOLIS_SETTINGS = ['Acquisition Mode', 'Readout Mode'];

/** Whether a picture's first column could pass for row numbers or an axis. */
export const opensWithAxis = (firstColumn: Float64Array): boolean =>
  (periodOf(firstColumn) ?? 0) >= FEWEST_ROWS;

function countsRows(firstColumn: Float64Array): boolean {
  const period = periodOf(firstColumn) ?? 0;
  const isNumber = (value: number, row: number): boolean => value === (row % period) + 1;
  return period >= FEWEST_ROWS && firstColumn.every(isNumber);
}

const isFromSolis = ({ metadata: { notes = {} } }: Grid): boolean =>
  SOLIS_SETTINGS.every((name) => name in notes);

/** Solis says how the sensor was read. Without its settings, the shape has to tell. */
function isPicture(grid: Grid, first: Float64Array, height: number, hasOpenEnds: boolean): boolean {
  if (isFromSolis(grid)) return /image|cropped/i.test(grid.metadata.notes?.['Readout Mode'] ?? '');
  const signs = [
    countsRows(first),
    height < grid.height,
    grid.width > WIDEST_SPECTRUM && hasOpenEnds,
  ];
  return height >= FEWEST_ROWS && signs.filter(Boolean).length >= 2;
}

/**
 * The frames without their first column, or nothing where the grid is not of this kind.
 * @param hasOpenEnds Every line ends with the delimiter, as Solis writes even without its settings.
 */
export function numberedFrames(
  file: InputFile,
  grid: Grid,
  hasOpenEnds: boolean,
  { warn }: Reading,
): Dataset | undefined {
  if (grid.names || grid.width <= 2) return undefined;
  const first = columnOf(grid, 0);
  const height = periodOf(first);
  if (height === undefined || !isPicture(grid, first, height, hasOpenEnds)) return undefined;
  if (!countsRows(first)) {
    warn(
      `The first column of ${file.name} is an axis, and was left out; --spectra columns keeps it.`,
    );
  } else if (!isFromSolis(grid)) {
    warn(`The first column of ${file.name} counts its rows, and was left out.`);
  }
  const { width, values, metadata } = keepColumns(grid, allColumns(grid).slice(1));
  const layout = { width, height, frameCount: grid.height / height, metadata };
  return greyStackOf(file, { ...layout, sampleType: 'float64' }, (index) =>
    values.slice(index * width * height, (index + 1) * width * height),
  );
}

/** Solis writes a kinetic series of spectra, or several tracks, as an axis and a column for each. */
export function isSolisSet(grid: Grid): boolean {
  return grid.width > 2 && !grid.names && isFromSolis(grid);
}

/** A wide table with no headings is a picture, but it may be an axis and a column for each spectrum. */
export function warnOfAxis(file: InputFile, grid: Grid, { warn }: Reading): void {
  const [first, second] = [0, 1].map((column) => isMonotonic(columnOf(grid, column)));
  if (grid.height < FEWEST_ROWS || !first || second) return;
  warn(
    `${file.name} was read as a picture, but its first column runs in order like an axis; ` +
      '--spectra columns takes the others as spectra on it.',
  );
}
