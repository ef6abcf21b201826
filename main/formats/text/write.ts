import type { Dataset, TableDataset } from '../../core/data/dataset';
import type { Raster } from '../../core/data/raster';
import { InputError } from '../../core/input-error';
import type { Encoding } from '../format';
import { looksLikeSpectrum } from '../grid';
import { columnsOf, columnsOfSet } from '../spectra/as-table';
import { isSpectrumSet } from '../../core/data/spectrum-set';
import { csvChunks } from './csv';
import { opensWithAxis } from './frames';
import { MARKS } from './marks';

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
  if (looksLikeSpectrum({ width, height }, values) || opensWithAxis(values))
    yield `${MARKS.image}\n`;
  yield* csvChunks(imageRows(raster));
}

function* encodeTable(table: TableDataset, mark?: string): Generator<string> {
  // Without a byte-order mark, spreadsheets show other scripts in the wrong code page.
  if (table.names.some((heading) => /[^ -~]/.test(heading))) yield '\ufeff';
  if (mark) yield `${mark}\n`;
  if (table.names.some((heading) => heading !== '')) yield* csvChunks([table.names]);
  yield* csvChunks(tableRows(table));
}

export async function* encodeText(
  dataset: Dataset,
  { name, progress }: Encoding,
): AsyncGenerator<string> {
  if (isSpectrumSet(dataset)) {
    const mark = dataset.spectral.x.length > 1 ? MARKS.ownAxes : MARKS.spectra;
    yield* encodeTable(await columnsOfSet(dataset, progress), mark);
  }
  if (dataset.kind === 'image') yield* encodeImage(dataset.raster, name);
  if (dataset.kind === 'spectrum' || dataset.kind === 'table')
    yield* encodeTable(columnsOf(dataset));
}
