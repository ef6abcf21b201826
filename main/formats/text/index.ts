import type { Dataset, TableDataset } from '../../core/data/dataset';
import type { Raster } from '../../core/data/raster';
import { listSome } from '../../core/display/numbers';
import { InputError } from '../../core/input-error';
import type { InputFile } from '../files/input-file';
import type { Encoding, Format, Reading } from '../format';
import { columnOf, columnsOf, gridColumns, gridImage, looksLikeSpectrum, type Grid } from '../grid';
import { MAX_COLUMNS } from '../limits';
import { quote } from '../wording';
import { readBody } from './body';
import { csvChunks } from './csv';
import { detectLayout } from './dialect';
import { looksLikeText, readText } from './encoding';
import { readHeadings, readSettings } from './headings';

/** Heads an exported image whose shape would pass for a spectrum. */
const IMAGE_MARK = '# kind: image';

function keepColumns(grid: Grid, kept: readonly number[]): Grid {
  if (kept.length === grid.width) return grid;
  const values = new Float64Array(kept.length * grid.height);
  for (let row = 0; row < grid.height; row++) {
    kept.forEach(
      (column, i) => (values[row * kept.length + i] = grid.values[row * grid.width + column]),
    );
  }
  const names = grid.names && kept.map((column) => grid.names?.[column] ?? '');
  return { ...grid, width: kept.length, values, names, places: kept.map((column) => column + 1) };
}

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

async function read(file: InputFile, reading: Reading): Promise<Dataset> {
  const { text, encoding } = await readText(file, reading.encoding);
  const marked = text.startsWith(IMAGE_MARK);
  const layout = detectLayout(text, reading.decimal ?? (marked ? 'point' : undefined));
  if (!layout)
    throw file.refusal('holds no rows of numbers; give a table, a spectrum or a picture');
  const { pattern, doubt } = layout;
  if (pattern.length > MAX_COLUMNS)
    throw file.refusal('has over a million columns; save it as NPY');
  if (doubt) {
    const choice = `Read ${quote(doubt.line)} in ${file.name} as ${doubt.reading}`;
    reading.warn(`${choice}; --decimal point or --decimal comma settles it.`);
  }
  const { values, preamble } = readBody(file, text, layout, reading.warn);
  const notes = { ...readSettings(marked ? [] : preamble), Format: `Text, ${encoding}` };
  const size = { width: pattern.length, height: values.length / pattern.length };
  const names = marked ? undefined : readHeadings(preamble, layout);
  const leftOut: string[] = [];
  const whole = { ...size, values, names, metadata: { notes } };
  const grid = numericPart(whole, pattern, (place) => leftOut.push(`${place}`));
  if (leftOut.length > 0 && reading.columns === undefined) {
    reading.warn(
      `Left out the columns of ${file.name} that hold no numbers: ${listSome(leftOut)}.`,
    );
  }
  const { interpretation = 'auto', columns } = reading;
  const asColumns =
    interpretation === 'auto' && !marked && looksLikeSpectrum(grid, columnOf(grid, 0));
  const wanted = interpretation === 'table' || columns !== undefined;
  return asColumns || wanted ? gridColumns(file, grid, reading) : gridImage(grid);
}

function* tableRows({ columns }: TableDataset): Generator<number[]> {
  for (let row = 0; row < columns[0].length; row++) yield columns.map((column) => column[row]);
}

function* imageRows({ width, height, channels }: Raster): Generator<number[]> {
  for (let y = 0; y < height; y++)
    yield Array.from(channels[0].subarray(y * width, (y + 1) * width));
}

function* encodeImage(raster: Raster, name: string): Generator<string> {
  if (raster.channels.length > 1) {
    throw new InputError(`Cannot write ${name}: CSV cannot hold colour; use .tif, .fits or .npy.`);
  }
  const { width, height, channels } = raster;
  const values = Float64Array.from({ length: height }, (_, y) => channels[0][y * width]);
  if (looksLikeSpectrum({ width, height }, values)) yield `${IMAGE_MARK}\n`;
  yield* csvChunks(imageRows(raster));
}

function* encode(dataset: Dataset, { name }: Encoding): Generator<string> {
  if (dataset.kind === 'image') yield* encodeImage(dataset.raster, name);
  if (dataset.kind !== 'spectrum' && dataset.kind !== 'table') return;
  const table = columnsOf(dataset);
  // Without a byte-order mark, spreadsheets show other scripts in the wrong code page.
  if (table.names.some((heading) => /[^ -~]/.test(heading))) yield '\ufeff';
  if (table.names.some((heading) => heading !== '')) yield* csvChunks([table.names]);
  yield* csvChunks(tableRows(table));
}

export const text: Format = {
  name: 'CSV',
  endings: ['.csv'],
  matches: looksLikeText,
  read,
  writer: { kinds: ['image', 'spectrum', 'table'], depths: [], encode },
};
