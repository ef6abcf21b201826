import type { Dataset } from '../../core/data/dataset';
import { listSome } from '../../core/display/numbers';
import type { InputFile } from '../files/input-file';
import type { Reading } from '../format';
import { columnOf, gridImage, keepColumns, looksLikeSpectrum, type Grid } from '../grid';
import { MAX_COLUMNS } from '../limits';
import { setOfGrid, type SetLabels } from '../spectra/as-table';
import { axisOf, statedAxis } from '../spectra/axes';
import { asksForColumns, gridColumns, wideMap } from '../spectra/from-grid';
import { isLongMap, wideCoordinates } from '../spectra/maps';
import { quote } from '../wording';
import { readBody } from './body';
import { detectLayout, type Layout } from './dialect';
import { isSolisSet, numberedFrames, warnOfAxis } from './frames';
import { readHeadings, readSettings } from './headings';
import { markOf, type Mark } from './marks';

function counts(length: number, valueAt: (index: number) => number): boolean {
  const first = valueAt(0);
  for (let i = 1; i < length; i++) if (valueAt(i) !== first + i) return false;
  return first === 0 || first === 1;
}

/** Leaves out columns of text or of nothing, and the row and column numbers that pandas and R add. */
function numericPart(whole: Grid, pattern: string, onLeftOut: (place: number) => void): Grid {
  const { width, values } = whole;
  const numbered =
    width > 1 &&
    whole.height > 1 &&
    Number.isNaN(values[0]) &&
    counts(width - 1, (i) => values[i + 1]) &&
    counts(whole.height - 1, (i) => values[(i + 1) * width]);
  const grid = numbered
    ? { ...whole, height: whole.height - 1, values: values.slice(width) }
    : whole;
  const indexed =
    numbered ||
    (width > 1 && grid.names?.[0] === '' && counts(grid.height, (i) => values[i * width]));
  const holdsNumbers = (column: number): boolean => {
    if (pattern[column] !== 'e') return pattern[column] === 'n';
    for (let i = column; i < values.length; i += width) if (!Number.isNaN(values[i])) return true;
    return false;
  };
  const columns = Array.from({ length: width }, (_, column) => column).filter(holdsNumbers);
  for (let column = 0; column < width; column++) {
    const isMeant = pattern[column] === 't' || (pattern[column] === 'e' && grid.names?.[column]);
    if (isMeant && !holdsNumbers(column)) onLeftOut(column + 1);
  }
  return keepColumns(grid, indexed && columns.length > 1 ? columns.slice(1) : columns);
}

function layoutOf(file: InputFile, text: string, mark: Mark | undefined, reading: Reading): Layout {
  const layout = detectLayout(text, reading.decimal ?? (mark && 'point'));
  if (!layout)
    throw file.refusal('holds no rows of numbers; give a table, a spectrum or a picture');
  const { pattern, doubt } = layout;
  if (pattern.length > MAX_COLUMNS)
    throw file.refusal('has over a million columns; save it as NPY');
  if (doubt) {
    const choice = `Read ${quote(doubt.line)} in ${file.name} as ${doubt.reading}`;
    reading.warn(`${choice}; --decimal point or --decimal comma settles it.`);
  }
  return layout;
}

/** Undoes the headings of an exported set, such as `Counts 1`, `Counts 2`. */
function exportedLabels({ names = [] }: Grid, ownAxes: boolean): SetLabels {
  const signals = names
    .filter((_, column) => (ownAxes ? column % 2 === 1 : column > 0))
    .map((name) => axisOf(name, 'y'));
  const [first = { label: 'y' }] = signals;
  const stem = first.label.replace(/ 1$/, '');
  const isNumbered = signals.every(({ label }, index) => label === `${stem} ${index + 1}`);
  return {
    ownAxes,
    xAxis: axisOf(names[0], 'x'),
    yAxis: { ...first, label: isNumbered ? stem : 'Value' },
    names: isNumbered ? undefined : signals.map(({ label }) => label),
  };
}

function interpret(
  file: InputFile,
  grid: Grid,
  layout: Layout,
  mark: Mark | undefined,
  reading: Reading,
): Dataset {
  if (asksForColumns(reading)) return gridColumns(file, grid, reading);
  if (mark === 'image') return gridImage(grid);
  if (mark) return setOfGrid(file, grid, exportedLabels(grid, mark === 'ownAxes'));
  const mayBeSpectra = reading.interpretation !== 'frames';
  if (mayBeSpectra && isLongMap(grid)) return gridColumns(file, grid, reading);
  const frames = numberedFrames(file, grid, layout.pattern.endsWith('e'), reading);
  if (frames) return frames;
  if (!mayBeSpectra) return gridImage(grid);
  const coordinates = wideCoordinates(grid);
  if (coordinates) return wideMap(file, grid, coordinates, reading);
  if (isSolisSet(grid)) return gridColumns(file, grid, { ...reading, spectra: 'columns' });
  if (looksLikeSpectrum(grid, columnOf(grid, 0))) return gridColumns(file, grid, reading);
  warnOfAxis(file, grid, reading);
  return gridImage(grid);
}

/** Reads the table in a text, which may be a file's own or that of a workbook's sheet. */
export function readTableText(
  file: InputFile,
  text: string,
  facts: Readonly<Record<string, string>>,
  reading: Reading,
): Dataset {
  const mark = markOf(text);
  const layout = layoutOf(file, text, mark, reading);
  const { pattern } = layout;
  const { values, preamble, footer } = readBody(file, text, layout, reading.warn);
  const remarks = mark ? [] : [...preamble, ...footer];
  const whole = {
    width: pattern.length,
    height: values.length / pattern.length,
    values,
    names: mark === 'image' ? undefined : readHeadings(preamble, layout),
    statedAxes: { x: statedAxis(remarks, 'x'), y: statedAxis(remarks, 'y') },
    metadata: { notes: { ...readSettings(remarks), ...facts } },
  };
  const leftOut: string[] = [];
  const grid = numericPart(whole, pattern, (place) => leftOut.push(`${place}`));
  if (leftOut.length > 0 && reading.columns === undefined) {
    reading.warn(
      `Left out the columns of ${file.name} that hold no numbers: ${listSome(leftOut)}.`,
    );
  }
  return interpret(file, grid, layout, mark, reading);
}
