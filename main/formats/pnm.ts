import type { SeriesDataset } from '../core/data/dataset';
import type { Size } from '../core/data/plane';
import type { Samples } from '../core/data/raster';
import type { InputFile } from './files/input-file';
import type { Format } from './format';
import { checkSize, checkTextSize } from './limits';
import { unpackBits } from './pixels/bits';
import {
  bytesPerSample,
  createSamples,
  decodeSamples,
  flipRows,
  splitChannels,
} from './pixels/samples';
import { stackOf } from './pixels/stack';

const GAP = String.raw`(?:\s|#[^\n\r]*[\n\r])+`;
const SIZE = new RegExp(`^P([1-6Ff])${GAP}(\\d+)${GAP}(\\d+)`);
/** The highest value. In a floating-point file, its sign gives the byte order. */
const RANGE = new RegExp(`^${GAP}([-+]?\\d[\\d.e+-]*)`);

interface Header extends Size {
  readonly storage: 'text' | 'bits' | 'words' | 'floats';
  readonly isBitmap: boolean;
  readonly channelCount: number;
  readonly sampleType: 'uint8' | 'uint16' | 'float32';
  readonly range: number;
  readonly length: number;
}

function storageOf(variant: string): Header['storage'] {
  if ('123'.includes(variant)) return 'text';
  if (variant === '4') return 'bits';
  return '56'.includes(variant) ? 'words' : 'floats';
}

function readHeader(file: InputFile): Header {
  const text = file.head().toString('latin1');
  const [sizeText = '', variant = '', width, height] = SIZE.exec(text) ?? [];
  const size = { width: Number(width), height: Number(height) };
  checkSize(file, size);
  const storage = storageOf(variant);
  const isBitmap = '14'.includes(variant);
  const [rangeText = '', digits] = isBitmap
    ? ['', '1']
    : (RANGE.exec(text.slice(sizeText.length)) ?? []);
  const range = Number(digits);
  const isValid =
    storage === 'floats'
      ? Math.abs(range) > 0
      : Number.isInteger(range) && range > 0 && range < 2 ** 16;
  if (!isValid) throw file.damaged('its highest value is missing or out of range');
  const integerType = range > 255 ? 'uint16' : 'uint8';
  return {
    ...{ ...size, storage, isBitmap, range },
    channelCount: '36F'.includes(variant) ? 3 : 1,
    sampleType: storage === 'floats' ? 'float32' : integerType,
    length: sizeText.length + rangeText.length + 1,
  };
}

function parseText(file: InputFile, header: Header): Samples {
  const { width, height, channelCount, range, length } = header;
  const text = file
    .read(length, file.size - length)
    .toString('latin1')
    .replace(/#.*/g, '');
  const samples = createSamples(header.sampleType, width * height * channelCount);
  const words = header.isBitmap ? /\S/g : /\S+/g;
  for (let i = 0; i < samples.length; i++) {
    const [word] = words.exec(text) ?? [];
    if (word === undefined) throw file.cutOff(`it has ${i} of its ${samples.length} values`);
    if (!/^\d+$/.test(word) || Number(word) > range)
      throw file.damaged(`its value ${i + 1} is out of range`);
    samples[i] = Number(word);
  }
  return samples;
}

/** The bytes of one picture's pixels; for text, the fewest that could hold them. */
function pixelBytesOf({ storage, width, height, channelCount, sampleType }: Header): number {
  if (storage === 'bits') return Math.ceil(width / 8) * height;
  return width * height * channelCount * (storage === 'text' ? 1 : bytesPerSample(sampleType));
}

function readSamples(file: InputFile, header: Header, start: number): Samples {
  const { storage, width, height, length } = header;
  if (storage === 'text') return parseText(file, header);
  if (!file.read(start, length).equals(file.read(0, length))) {
    throw file.refusal('holds pictures with differing headers; save them as separate files');
  }
  const bytes = file.read(start + length, pixelBytesOf(header));
  if (storage !== 'bits') return decodeSamples(bytes, header.sampleType, header.range > 0);
  const packing = { bits: 1, rowLength: width, rowBytes: Math.ceil(width / 8) };
  return unpackBits(bytes, packing, new Uint8Array(width * height));
}

/** Binary pictures may follow one another in a file, and are then frames. */
function countFrames(file: InputFile, header: Header, frameBytes: number): number {
  if (header.storage === 'text') return 1;
  const whole = Math.floor(file.size / frameBytes);
  const rest = file
    .read(whole * frameBytes, Math.min(file.size % frameBytes, 64))
    .toString('latin1');
  if (rest.trim() === '') return whole;
  throw rest.startsWith('P')
    ? file.cutOff(`its picture ${whole + 1} is incomplete`)
    : file.damaged('it has bytes left over');
}

function read(file: InputFile): SeriesDataset {
  const header = readHeader(file);
  const { width, height, channelCount } = header;
  const frameBytes = header.length + pixelBytesOf(header);
  file.require(0, frameBytes);
  if (header.storage === 'text') checkTextSize(file);
  const frameCount = countFrames(file, header, frameBytes);
  return stackOf(file, { ...header, frameCount, metadata: {} }, (index) => {
    const samples = readSamples(file, header, index * frameBytes);
    if (header.storage === 'floats') flipRows(samples, width * channelCount);
    // In a bitmap, 1 is black.
    const levels = header.isBitmap ? samples.map((bit) => 1 - bit) : samples;
    return { width, height, channels: splitChannels(levels, channelCount) };
  });
}

export const pnm: Format = {
  name: 'PNM',
  endings: ['.pgm', '.ppm', '.pbm', '.pnm', '.pfm'],
  matches: (head) => SIZE.test(head.toString('latin1')),
  read,
};
