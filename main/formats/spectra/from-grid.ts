// A grid of numbers as a table, a spectrum or a set of spectra.
import type { Axis, Dataset, SpectrumDataset, TableDataset } from '../../core/data/dataset';
import { axisTitle, formatCount } from '../../core/display/numbers';
import type { InputFile } from '../files/input-file';
import type { Reading } from '../format';
import {
  allColumns,
  columnOf,
  isMonotonic,
  keepColumns,
  periodOf,
  placeOf,
  transposed,
  type Grid,
} from '../grid';
import type { SpectrumSet } from '../../core/data/spectrum-set';
import { axisOf } from './axes';
import { chosenColumns, describeColumns, likelyColumns } from './columns';
import { longNames, SHORTEST_REPEATED_AXIS, wideNames } from './maps';
import { countingAxis, setFrom } from './set';

/** Fewer points than this can be in order by chance. */
const FEWEST_TO_TELL = 6;

/** What a heading leaves unsaid may stand in the preamble. */
function labelOf(grid: Grid, column: number, axis: 'x' | 'y'): Axis {
  const stated = grid.statedAxes?.[axis] ?? {};
  const { label, unit = stated.unit } = axisOf(grid.names?.[column], stated.label ?? axis);
  return unit ? { label, unit } : { label };
}

/** A spectrum for each column in `signals`, on the axis in the column `axis`, or on a sample axis. */
function spectraOf(
  file: InputFile,
  grid: Grid,
  [axis, signals]: readonly [number | undefined, readonly number[]],
  { warn }: Reading,
): SpectrumDataset[] {
  const positions = axis === undefined ? countingAxis(grid.height) : columnOf(grid, axis);
  const isPlaced = (_: number, row: number): boolean => Number.isFinite(positions[row]);
  const x = positions.filter(isPlaced);
  const unplaced = positions.length - x.length;
  if (x.length === 0) throw file.refusal('has no x values; pick others with --columns');
  if (unplaced > 0) warn(`Left out ${formatCount(unplaced, 'row')} of ${file.name} with no x.`);
  const taken = describeColumns(grid, axis === undefined ? signals : [axis, ...signals]);
  const metadata = { ...grid.metadata, notes: { ...grid.metadata.notes, Columns: taken } };
  const xAxis = axis === undefined ? { label: 'Sample' } : labelOf(grid, axis, 'x');
  return signals.map((column) => {
    const values = columnOf(grid, column);
    const y = unplaced > 0 ? values.filter(isPlaced) : values;
    return { kind: 'spectrum', x, y, xAxis, yAxis: labelOf(grid, column, 'y'), metadata };
  });
}

/** Columns with different headings are told apart by them, and share only their unit. */
function setOfColumns(file: InputFile, spectra: readonly SpectrumDataset[]): SpectrumSet {
  const [first, ...others] = spectra;
  const headings = spectra.map(({ yAxis }) => axisTitle(yAxis));
  if (headings.every((heading) => heading === headings[0])) return setFrom(file, spectra);
  const { unit } = first.yAxis;
  const isShared = others.every(({ yAxis }) => yAxis.unit === unit);
  const yAxis = isShared && unit ? { label: 'Value', unit } : { label: 'Value' };
  const names = isShared ? spectra.map((spectrum) => spectrum.yAxis.label) : headings;
  return setFrom(file, [{ ...first, yAxis }, ...others], names);
}

/** Kinetic series and maps are often written one spectrum below another, with the axis repeated. */
function splitAtRepeats(file: InputFile, grid: Grid, whole: SpectrumDataset): Dataset {
  const length = periodOf(whole.x);
  if (length === undefined || length === whole.x.length || length < SHORTEST_REPEATED_AXIS)
    return whole;
  const x = whole.x.slice(0, length);
  const spectra = Array.from({ length: whole.x.length / length }, (_, index) => ({
    ...whole,
    x,
    y: whole.y.subarray(index * length, (index + 1) * length),
  }));
  const hasAllRows = whole.x.length === grid.height;
  return setFrom(file, spectra, hasAllRows ? longNames(grid, length) : undefined);
}

function spectraByColumns(file: InputFile, grid: Grid, reading: Reading): Dataset {
  const choice = reading.columns;
  const columns =
    choice === undefined ? likelyColumns(file, grid, reading) : chosenColumns(file, grid, choice);
  const roles =
    columns.length > 1
      ? ([columns[0], columns.slice(1)] as const)
      : ([undefined, columns] as const);
  const spectra = spectraOf(file, grid, roles, reading);
  if (spectra.length > 1) return setOfColumns(file, spectra);
  const [{ x, y }] = spectra;
  if (choice === undefined && x.length >= FEWEST_TO_TELL && !isMonotonic(x) && isMonotonic(y)) {
    const swapped = columns.map((column) => placeOf(grid, column)).reverse();
    reading.warn(
      `In ${file.name}, y runs in order and x does not; to swap them, give --columns ${swapped}.`,
    );
  }
  return splitAtRepeats(file, grid, spectra[0]);
}

/** Every column is a spectrum, but for a first one that runs in order, which is their axis. */
function everyColumn(file: InputFile, grid: Grid, reading: Reading): Dataset {
  const [first, ...others] = allColumns(grid);
  const hasAxis = others.length > 0 && isMonotonic(columnOf(grid, first).filter(Number.isFinite));
  const roles = hasAxis ? ([first, others] as const) : ([undefined, allColumns(grid)] as const);
  return setOfColumns(file, spectraOf(file, grid, roles, reading));
}

/** A map in the wide form: a spectrum in each row after its coordinates, under one axis. */
export function wideMap(
  file: InputFile,
  grid: Grid,
  coordinates: number,
  reading: Reading,
): Dataset {
  const remedy = 'if it is a picture, remove its coordinates';
  reading.warn(
    `${file.name} was read as spectra in rows, under the axis in the first row; ${remedy}.`,
  );
  const turned = transposed(keepColumns(grid, allColumns(grid).slice(coordinates)));
  const [axis, ...signals] = allColumns(turned);
  const spectra = spectraOf(file, turned, [axis, signals], reading);
  return setFrom(file, spectra, wideNames(grid, coordinates));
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

/** Whether the user's options ask for a grid's columns or rows, and not for a picture. */
export const asksForColumns = ({ interpretation, columns, spectra }: Reading): boolean =>
  interpretation === 'table' || columns !== undefined || spectra !== undefined;

/** Columns as a table, a spectrum or a set, whichever the reader asked for. */
export function gridColumns(file: InputFile, stored: Grid, reading: Reading): Dataset {
  const grid = reading.spectra === 'rows' ? transposed(stored) : stored;
  if (reading.spectra && reading.columns === undefined) return everyColumn(file, grid, reading);
  if (reading.interpretation === 'table') return tableOf(file, grid, reading.columns);
  if (grid.height > 1 || grid.names || reading.columns)
    return spectraByColumns(file, grid, reading);
  return spectraByColumns(file, { ...grid, width: 1, height: grid.width, places: [1] }, reading);
}
