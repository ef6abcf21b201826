import type { Dataset } from '../../core/data/dataset';
import type { Samples, SampleType } from '../../core/data/raster';
import type { Encoding } from '../format';
import { storedForm } from '../pixels/quantise';
import {
  BAND_SAMPLES,
  bytesOf,
  bytesPerSample,
  createSamples,
  flipRows,
  product,
  swapBytes,
} from '../pixels/samples';
import { framesOf } from '../pixels/stack';
import { isSpectrumSet } from '../../core/data/spectrum-set';
import { cardsOf, encodeHeader } from './cards';
import { padding } from './header';
import { OFFSET_TYPES } from './scaling';
import { axisValues, imageHeader, withClosingCards } from './write-header';
import { encodeSet, encodeTable } from './write-table';

/** The rows as big-endian bytes, a band at a time. */
function* encodePlane(
  samples: Samples,
  width: number,
  type: SampleType,
  topDown: boolean,
): Generator<Buffer> {
  const sampleBytes = bytesPerSample(type);
  const bandLength = width * Math.ceil(BAND_SAMPLES / width);
  for (let done = 0; done < samples.length; done += bandLength) {
    const band = createSamples(type, Math.min(bandLength, samples.length - done));
    const start = topDown ? done : samples.length - done - band.length;
    band.set(samples.subarray(start, start + band.length));
    if (!topDown) flipRows(band, width);
    const bytes = swapBytes(bytesOf(band), sampleBytes);
    // Taking away the zero point flips the highest bit.
    if (OFFSET_TYPES.some((entry) => entry.type === type)) {
      for (let i = 0; i < bytes.length; i += sampleBytes) bytes[i] ^= 0x80;
    }
    yield bytes;
  }
}

async function* encodeImage(dataset: Dataset, encoding: Encoding): AsyncGenerator<string | Buffer> {
  const { series, scale } = await storedForm(dataset, encoding.depth, encoding);
  const { width, sampleType } = series;
  const { axes, cards, topDown } = imageHeader(series, encoding);
  const bits = 8 * bytesPerSample(sampleType);
  const zero = OFFSET_TYPES.find((entry) => entry.type === sampleType)?.zero ?? 0;
  const { offset, step } = scale ?? { offset: 0, step: 1 };
  const storage = cardsOf({
    SIMPLE: true,
    BITPIX: sampleType.startsWith('float') ? -bits : bits,
    ...axisValues(axes),
    ...((scale || zero !== 0) && { BSCALE: step, BZERO: offset + step * zero }),
  });
  yield encodeHeader([...storage, ...withClosingCards(cards, dataset, encoding)]);
  for await (const { channels } of framesOf(series, encoding.progress)) {
    for (const samples of channels) yield* encodePlane(samples, width, sampleType, topDown);
  }
  yield padding((product(axes) * bits) / 8);
}

export async function* encodeFits(
  dataset: Dataset,
  encoding: Encoding,
): AsyncGenerator<string | Buffer> {
  if (dataset.kind === 'spectrum' || dataset.kind === 'table')
    yield* encodeTable(dataset, encoding);
  else if (isSpectrumSet(dataset)) yield* encodeSet(dataset, encoding);
  else yield* encodeImage(dataset, encoding);
}
