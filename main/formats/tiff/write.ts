import type { Dataset, SeriesDataset } from '../../core/data/dataset';
import { pixelHeightOf } from '../../core/data/metadata';
import { annotate } from '../annotation';
import type { Encoding } from '../format';
import { storedForm } from '../pixels/quantise';
import { bandsOf, bytesOf, bytesPerSample, convertSamples } from '../pixels/samples';
import { framesOf } from '../pixels/stack';
import { resolutionFor } from './resolution';
import { imageJDescription, inImageJOrder } from './stack/imagej';
import {
  FIELD,
  FIELD_BYTES,
  LARGEST_LONG,
  PHOTOMETRIC,
  RESOLUTION_UNIT,
  SAMPLE_FORMAT,
  TAG,
  UNCOMPRESSED,
  VERSION,
  type TagName,
} from './tags';
import { toXmp } from './xmp';

const HEADER_BYTES = 16;
/** More than any directory takes, apart from the first one's text. */
const DIRECTORY_BYTES = 512;

type Field = readonly [name: TagName, type: number, value: readonly number[] | string];

function integerBytes(values: readonly number[], width: number): Buffer {
  const bytes = Buffer.alloc(values.length * width);
  // Six bytes hold any offset, and the rest stay zero.
  values.forEach((value, index) => bytes.writeUIntLE(value, index * width, Math.min(width, 6)));
  return bytes;
}

const padToEven = (bytes: Buffer): Buffer => Buffer.concat([bytes, Buffer.alloc(bytes.length % 2)]);

/** A directory at `start`, followed by its long values. The next directory comes right after. */
function encodeDirectory(
  fields: Field[],
  start: number,
  offsetBytes: number,
  isLast: boolean,
): Buffer {
  const count = integerBytes([fields.length], offsetBytes === 8 ? 8 : 2);
  let end = start + count.length + fields.length * (4 + 2 * offsetBytes) + offsetBytes;
  const longValues: Buffer[] = [];
  const entries = fields
    .sort(([first], [second]) => TAG[first] - TAG[second])
    .flatMap(([name, type, value]) => {
      const width = type === FIELD.rational ? 4 : FIELD_BYTES[type];
      const bytes = typeof value === 'string' ? Buffer.from(value) : integerBytes(value, width);
      const lead = [
        integerBytes([TAG[name], type], 2),
        integerBytes([bytes.length / FIELD_BYTES[type]], offsetBytes),
      ];
      if (bytes.length <= offsetBytes) return [...lead, Buffer.concat([bytes], offsetBytes)];
      const pointer = integerBytes([end], offsetBytes);
      longValues.push(padToEven(bytes));
      end += bytes.length + (bytes.length % 2);
      return [...lead, pointer];
    });
  return Buffer.concat([
    count,
    ...entries,
    integerBytes([isLast ? 0 : end], offsetBytes),
    ...longValues,
  ]);
}

function layoutFields({ width, height, channelCount, sampleType }: SeriesDataset): Field[] {
  const each = (value: number): number[] => new Array(channelCount).fill(value);
  const kind = sampleType.replace(/\d+/, '') as keyof typeof SAMPLE_FORMAT;
  return [
    ['width', FIELD.long, [width]],
    ['height', FIELD.long, [height]],
    ['bitsPerSample', FIELD.short, each(8 * bytesPerSample(sampleType))],
    ['compression', FIELD.short, [UNCOMPRESSED]],
    ['photometric', FIELD.short, [channelCount === 1 ? PHOTOMETRIC.minIsBlack : PHOTOMETRIC.rgb]],
    ['samplesPerPixel', FIELD.short, [channelCount]],
    ['rowsPerStrip', FIELD.long, [height]],
    ['sampleFormat', FIELD.short, each(SAMPLE_FORMAT[kind])],
  ];
}

/** The axes and the pixel size, as ImageJ and Fiji look for them. */
function calibrationFields(series: SeriesDataset): Field[] {
  const { pixelSize } = series.metadata;
  const description = imageJDescription(series);
  const text: Field[] = description ? [['description', FIELD.text, `${description}\0`]] : [];
  if (!pixelSize) return text;
  return [
    ...text,
    ['xResolution', FIELD.rational, resolutionFor(pixelSize.value)],
    ['yResolution', FIELD.rational, resolutionFor(pixelHeightOf(pixelSize))],
    ['resolutionUnit', FIELD.short, [RESOLUTION_UNIT.none]],
  ];
}

function encodeHeader(offsetBytes: number, firstDirectory: number): Buffer {
  const version = offsetBytes === 8 ? [VERSION.big, offsetBytes, 0] : [VERSION.classic];
  const parts = [
    Buffer.from('II'),
    integerBytes(version, 2),
    integerBytes([firstDirectory], offsetBytes),
  ];
  return Buffer.concat(parts, HEADER_BYTES);
}

/**
 * Uncompressed frames in a row, then their directories.
 * @param largestClassic The size past which the file is a BigTIFF.
 */
export async function* encodeTiff(
  given: Dataset,
  encoding: Encoding,
  largestClassic = LARGEST_LONG,
): AsyncGenerator<Uint8Array> {
  const dataset = inImageJOrder(given);
  const { series, scale } = await storedForm(dataset, encoding.depth, encoding);
  const { width, height, channelCount, frameCount, sampleType } = series;
  const frameBytes = width * height * channelCount * bytesPerSample(sampleType);
  const dataEnd = HEADER_BYTES + frameCount * frameBytes;
  const xmp = toXmp(annotate(dataset, encoding.recipe, scale));
  const isBig = dataEnd + (frameCount + 1) * DIRECTORY_BYTES + xmp.length > largestClassic;
  const [offsetBytes, offsetType] = isBig ? [8, FIELD.long8] : [4, FIELD.long];

  let position = dataEnd + (dataEnd % 2);
  yield encodeHeader(offsetBytes, position);
  for await (const frame of framesOf(series, encoding.progress)) {
    for (const band of bandsOf(frame)) yield bytesOf(convertSamples(band, sampleType));
  }
  yield Buffer.alloc(dataEnd % 2);
  const about: Field[] = [
    ...calibrationFields(series),
    ['software', FIELD.text, 'Resolvent\0'],
    ['xmp', FIELD.byte, xmp],
  ];
  for (let frame = 0; frame < frameCount; frame++) {
    const fields: Field[] = [
      ...layoutFields(series),
      ['stripOffsets', offsetType, [HEADER_BYTES + frame * frameBytes]],
      ['stripByteCounts', offsetType, [frameBytes]],
      ...(frame === 0 ? about : []),
    ];
    const directory = encodeDirectory(fields, position, offsetBytes, frame === frameCount - 1);
    position += directory.length;
    yield directory;
  }
}
