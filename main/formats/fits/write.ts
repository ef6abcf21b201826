import type { Dataset, Metadata, SpectrumDataset, TableDataset } from '../../core/data/dataset';
import type { Samples, SampleType } from '../../core/data/raster';
import { InputError } from '../../core/input-error';
import { annotate } from '../annotation';
import type { Encoding } from '../format';
import { columnsOf } from '../grid';
import { storedForm } from '../pixels/quantise';
import { bytesOf, bytesPerSample, createSamples, interleave, swapBytes } from '../pixels/samples';
import { framesOf } from '../pixels/stack';
import { MAX_FIELDS } from './binary-table';
import { ANNOTATION_KEYWORD, CARD_BYTES, wholeBlocks } from './header';
import { toFitsText } from './metadata';
import { OFFSET_TYPES } from './scaling';

/** What fits between a card's quotes beside the `&` that continues it. A doubled quote stays whole. */
const STRING_PIECES = /(?:''|[^']){1,33}/g;
const BAND_SAMPLES = 2 ** 20;

type Cards = Readonly<Record<string, string | number | boolean | undefined>>;

function formatCards(keyword: string, value: string | number | boolean): string[] {
  const lead = `${keyword.padEnd(8)}= `;
  if (typeof value === 'boolean') return [lead + (value ? 'T' : 'F').padStart(20)];
  if (typeof value === 'number') return [lead + `${value}`.toUpperCase().padStart(20)];
  const escaped = toFitsText(value).replaceAll("'", "''");
  const pieces = escaped.match(escaped.includes("'") ? STRING_PIECES : /.{1,67}/g) ?? [''];
  return pieces.map((piece, index) => {
    const text = index < pieces.length - 1 ? `${piece}&` : piece.padEnd(index === 0 ? 8 : 0);
    return `${index === 0 ? lead : 'CONTINUE  '}'${text}'`;
  });
}

function encodeHeader(cards: Cards): string {
  const lines = Object.entries(cards).flatMap(([keyword, value]) =>
    value === undefined ? [] : formatCards(keyword, value),
  );
  const text = [...lines, 'END'].map((line) => line.padEnd(CARD_BYTES)).join('');
  return text.padEnd(wholeBlocks(text.length));
}

function axisCards(axes: readonly number[]): Cards {
  return {
    NAXIS: axes.length,
    ...Object.fromEntries(axes.map((side, axis) => [`NAXIS${axis + 1}`, side])),
  };
}

function closingCards(annotation: string): Cards {
  return { CREATOR: 'Resolvent', LONGSTRN: 'OGIP 1.0', [ANNOTATION_KEYWORD]: annotation };
}

function metadataCards({ pixelSize, valueUnit, saturation }: Metadata): Cards {
  const { value, unit } = pixelSize ?? {};
  return {
    CDELT1: value,
    CDELT2: value,
    CUNIT1: unit,
    CUNIT2: unit,
    BUNIT: valueUnit,
    SATURATE: saturation,
  };
}

const padding = (bytes: number): Buffer => Buffer.alloc(wholeBlocks(bytes) - bytes);

/** The rows from the bottom, as big-endian bytes, a band at a time. */
function* encodePlane(samples: Samples, width: number, type: SampleType): Generator<Buffer> {
  const sampleBytes = bytesPerSample(type);
  const bandLength = width * Math.ceil(BAND_SAMPLES / width);
  for (let end = samples.length; end > 0; end -= bandLength) {
    const band = createSamples(type, Math.min(bandLength, end));
    for (let start = 0; start < band.length; start += width) {
      band.set(samples.subarray(end - start - width, end - start), start);
    }
    const bytes = swapBytes(bytesOf(band), sampleBytes);
    // Taking away the zero point flips the highest bit.
    if (OFFSET_TYPES.some((entry) => entry.type === type)) {
      for (let i = 0; i < bytes.length; i += sampleBytes) bytes[i] ^= 0x80;
    }
    yield bytes;
  }
}

function* encodeTable(
  dataset: SpectrumDataset | TableDataset,
  encoding: Encoding,
): Generator<string | Buffer> {
  const { names, columns } = columnsOf(dataset);
  if (columns.length > MAX_FIELDS) {
    throw new InputError(
      `Cannot write ${encoding.name}: FITS holds ${MAX_FIELDS} columns at most; use .csv or .npy.`,
    );
  }
  const axes = dataset.kind === 'spectrum' ? [dataset.xAxis, dataset.yAxis] : [];
  const fields = names.flatMap((name, index) => [
    [
      `TTYPE${index + 1}`,
      toFitsText(axes[index]?.label ?? name)
        .replace(/\W+/g, '_')
        .slice(0, 60) || `column${index + 1}`,
    ],
    [`TFORM${index + 1}`, 'D'],
    [`TUNIT${index + 1}`, axes[index]?.unit],
  ]);
  const closing = closingCards(annotate(dataset, encoding.recipe));
  yield encodeHeader({ SIMPLE: true, BITPIX: 8, NAXIS: 0, EXTEND: true, ...closing });
  yield encodeHeader({
    ...{ XTENSION: 'BINTABLE', BITPIX: 8, ...axisCards([8 * columns.length, columns[0].length]) },
    ...{ PCOUNT: 0, GCOUNT: 1, TFIELDS: columns.length, ...Object.fromEntries(fields) },
  });
  const bytes = bytesOf(Float64Array.from(interleave(columns))).swap64();
  yield* [bytes, padding(bytes.length)];
}

export async function* encodeFits(
  dataset: Dataset,
  encoding: Encoding,
): AsyncGenerator<string | Buffer> {
  if (dataset.kind === 'spectrum' || dataset.kind === 'table')
    return yield* encodeTable(dataset, encoding);
  const { series, scale } = await storedForm(dataset, encoding.depth, encoding);
  const { width, height, channelCount, frameCount, sampleType } = series;
  const axes = [
    width,
    height,
    ...(channelCount > 1 ? [channelCount] : []),
    ...(frameCount > 1 ? [frameCount] : []),
  ];
  const bits = 8 * bytesPerSample(sampleType);
  const zero = OFFSET_TYPES.find((entry) => entry.type === sampleType)?.zero ?? 0;
  const { offset, step } = scale ?? { offset: 0, step: 1 };
  yield encodeHeader({
    SIMPLE: true,
    BITPIX: sampleType.startsWith('float') ? -bits : bits,
    ...axisCards(axes),
    ...((scale || zero !== 0) && { BSCALE: step, BZERO: offset + step * zero }),
    ROWORDER: 'BOTTOM-UP',
    CTYPE3: channelCount > 1 ? 'RGB' : undefined,
    ...metadataCards(dataset.metadata),
    // The scale is in BSCALE and BZERO, which every reader applies.
    ...closingCards(annotate(dataset, encoding.recipe)),
  });
  for await (const { channels } of framesOf(series, encoding.progress)) {
    for (const samples of channels) yield* encodePlane(samples, width, sampleType);
  }
  yield padding((width * height * channelCount * frameCount * bits) / 8);
}
