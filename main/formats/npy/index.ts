import type { Dataset } from '../../core/data/dataset';
import { annotate } from '../annotation';
import { startsWith } from '../files/input-file';
import type { Encoding, Format } from '../format';
import { storedForm } from '../pixels/quantise';
import { bandsOf, bytesOf, convertSamples, interleave } from '../pixels/samples';
import { framesOf } from '../pixels/stack';
import { columnsOf, columnsOfSet } from '../spectra/as-table';
import { isSpectrumSet } from '../../core/data/spectrum-set';
import { descriptorOf, encodeHeader, MAGIC } from './header';
import { readAnnotation, readNpy } from './read';

/** A frame this narrow gives a shape that would otherwise be read as a spectrum or as colour. */
const WIDEST_AMBIGUOUS = 4;

/** NumPy lets arrays follow one another in a file, and `numpy.load` gives the first. */
function* annotationArray(text: string): Generator<Uint8Array> {
  yield encodeHeader(`|S${text.length}`, []);
  yield Buffer.from(text);
}

async function* encode(dataset: Dataset, encoding: Encoding): AsyncGenerator<Uint8Array> {
  const { recipe } = encoding;
  const { pixelSize, valueUnit } = dataset.metadata;
  if (dataset.kind === 'spectrum' || dataset.kind === 'table' || isSpectrumSet(dataset)) {
    const { columns } =
      dataset.kind === 'series'
        ? await columnsOfSet(dataset, encoding.progress)
        : columnsOf(dataset);
    const rows = columns[0].length;
    yield encodeHeader('<f8', columns.length === 1 ? [rows] : [rows, columns.length]);
    yield bytesOf(interleave(columns));
    if (recipe || dataset.kind !== 'table') yield* annotationArray(annotate(dataset, recipe));
    return;
  }
  const { series, scale } = await storedForm(dataset, encoding.depth, encoding);
  const { frameCount, height, width, channelCount, sampleType } = series;
  yield encodeHeader(descriptorOf(sampleType), [
    ...(dataset.kind === 'series' ? [frameCount] : []),
    ...[height, width],
    ...(channelCount > 1 ? [channelCount] : []),
  ]);
  for await (const frame of framesOf(series, encoding.progress)) {
    for (const band of bandsOf(frame)) yield bytesOf(convertSamples(band, sampleType));
  }
  if (recipe || scale || pixelSize || valueUnit || width <= WIDEST_AMBIGUOUS) {
    yield* annotationArray(annotate(dataset, recipe, scale));
  }
}

export const npy: Format = {
  name: 'NPY',
  endings: ['.npy'],
  matches: (head) => startsWith(head, MAGIC),
  read: readNpy,
  annotationOf: readAnnotation,
  writer: { kinds: ['image', 'series', 'spectrum', 'table'], depths: [8, 16, 32], encode },
};
