import type { Axis, Dataset, SpectrumDataset, TableDataset } from '../../core/data/dataset';
import { InputError } from '../../core/input-error';
import type { Encoding } from '../format';
import { bytesOf, interleave } from '../pixels/samples';
import { framesOf } from '../pixels/stack';
import { columnsOf } from '../spectra/as-table';
import { axisAt, spectrumFrame, type SpectrumSet } from '../../core/data/spectrum-set';
import { MAX_FIELDS } from './binary-table';
import { cardsOf, encodeHeader, toFitsText } from './cards';
import { padding } from './header';
import { axisValues, tableCards, withClosingCards } from './write-header';

const LONGEST_NAME = 60;
const DOUBLE_BYTES = 8;

const bigEndian = (values: ArrayLike<number>): Buffer =>
  bytesOf(Float64Array.from(values)).swap64();

/** An empty primary unit with the input's cards, then the header of a table of doubles. */
function encodeHeaders(
  dataset: Dataset,
  fields: readonly Axis[],
  { repeat, rowCount }: { repeat: number; rowCount: number },
  encoding: Encoding,
): string {
  const primary = cardsOf({ SIMPLE: true, BITPIX: 8, NAXIS: 0, EXTEND: true });
  const table = cardsOf({
    ...{
      XTENSION: 'BINTABLE',
      BITPIX: 8,
      ...axisValues([DOUBLE_BYTES * repeat * fields.length, rowCount]),
    },
    ...{ PCOUNT: 0, GCOUNT: 1, TFIELDS: fields.length },
  });
  const columns = fields.flatMap(({ label, unit }, index) => {
    const place = index + 1;
    const name = toFitsText(label).replace(/\W+/g, '_').slice(0, LONGEST_NAME);
    return cardsOf({
      [`TTYPE${place}`]: name || `column${place}`,
      [`TFORM${place}`]: repeat > 1 ? `${repeat}D` : 'D',
      [`TUNIT${place}`]: unit,
    });
  });
  const described = withClosingCards(tableCards(dataset.metadata), dataset, encoding);
  return encodeHeader([...primary, ...described]) + encodeHeader([...table, ...columns]);
}

export function* encodeTable(
  dataset: SpectrumDataset | TableDataset,
  encoding: Encoding,
): Generator<string | Buffer> {
  const { names, columns } = columnsOf(dataset);
  if (columns.length > MAX_FIELDS) {
    throw new InputError(
      `Cannot write ${encoding.name}: FITS holds ${MAX_FIELDS} columns at most; use .csv or .npy.`,
    );
  }
  const fields =
    dataset.kind === 'spectrum'
      ? [dataset.xAxis, dataset.yAxis]
      : names.map((label) => ({ label }));
  yield encodeHeaders(dataset, fields, { repeat: 1, rowCount: columns[0].length }, encoding);
  const bytes = bigEndian(interleave(columns));
  yield* [bytes, padding(bytes.length)];
}

/** A row for each spectrum, with its axis and its values as arrays. */
export async function* encodeSet(
  set: SpectrumSet,
  encoding: Encoding,
): AsyncGenerator<string | Buffer> {
  const { width, frameCount, spectral } = set;
  yield encodeHeaders(
    set,
    [spectral.xAxis, spectral.yAxis],
    { repeat: width, rowCount: frameCount },
    encoding,
  );
  let index = 0;
  for await (const { channels } of framesOf(set, encoding.progress)) {
    const axis = spectrumFrame(axisAt(spectral, index++), width);
    yield* [axis.channels[0], channels[0]].map(bigEndian);
  }
  yield padding(2 * DOUBLE_BYTES * width * frameCount);
}
