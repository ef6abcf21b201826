import type { Samples } from '../../core/data/raster';
import { unpackBits } from '../pixels/bits';
import { bytesOf, createSamples, decodeSamples, storedTypeOf } from '../pixels/samples';
import { blocksPerPlane, REMEDY, rowsInBlock, type Page } from './page';

const PREDICTOR = { none: 1, horizontal: 2, floatingPoint: 3 };
const LOW_BIT_FIRST = 2;

function reverseBits(byte: number): number {
  const pairs = ((byte & 0xaa) >> 1) | ((byte & 0x55) << 1);
  const nibbles = ((pairs & 0xcc) >> 2) | ((pairs & 0x33) << 2);
  return ((nibbles >> 4) | (nibbles << 4)) & 0xff;
}

function expandBlock(page: Page, index: number): Buffer {
  const { directory, compression, rowBytes } = page;
  const { file } = directory.tiff;
  const input = file.read(page.offsets[index], page.byteCounts[index]);
  if (directory.number('fillOrder', 1) === LOW_BIT_FIRST) input.set(input.map(reverseBits));
  const needed = rowsInBlock(page, index) * rowBytes;
  const broken = (): Error => file.damaged(`its ${compression.name} data cannot be unpacked`);
  let bytes: Buffer | undefined;
  try {
    bytes = compression.expand?.(input, page.block.height * rowBytes);
  } catch {
    throw broken();
  }
  if (!bytes || bytes.length < needed) throw broken();
  return bytes.subarray(0, needed);
}

/** Sums differences along each row. Integer arrays wrap round, as the writer's did. */
function accumulate(values: Samples, rowLength: number, stride: number): void {
  for (let start = 0; start < values.length; start += rowLength) {
    for (let i = start + stride; i < start + rowLength; i++) values[i] += values[i - stride];
  }
}

/** Undoes predictor 2 on the samples' bit patterns, whatever their type. Leaves them little-endian. */
function undoHorizontal(page: Page, bytes: Buffer): Buffer {
  const { bits, stride, block, directory } = page;
  const rowLength = block.width * stride;
  const type = storedTypeOf('uint', bits === 64 ? 32 : bits) ?? 'uint8';
  if (bits === 64 && directory.tiff.bigEndian) bytes.swap64();
  const words = decodeSamples(bytes, type, bits < 64 && directory.tiff.bigEndian);
  if (bits < 64) {
    accumulate(words, rowLength, stride);
  } else {
    const long = new BigUint64Array(words.buffer, words.byteOffset, words.length / 2);
    for (let i = 0; i < long.length; i++) if (i % rowLength >= stride) long[i] += long[i - stride];
  }
  return bytesOf(words);
}

/** Undoes predictor 3, which sorts each row's bytes from the highest to the lowest. Gives little-endian. */
function undoFloatingPoint({ bits, stride, rowBytes }: Page, bytes: Buffer): Buffer {
  accumulate(bytes, rowBytes, stride);
  const width = bits / 8;
  const rowLength = rowBytes / width;
  const restored = Buffer.alloc(bytes.length);
  for (let start = 0; start < bytes.length; start += rowBytes) {
    for (let rank = 0; rank < width; rank++) {
      const source = start + (width - 1 - rank) * rowLength;
      for (let i = 0; i < rowLength; i++) restored[start + i * width + rank] = bytes[source + i];
    }
  }
  return restored;
}

/** Samples of a width that no array has, such as 12 bits. */
function unpackOddWidth(page: Page, bytes: Buffer): Samples {
  const { bits, rowBytes, kind } = page;
  if (bits === 24 && !page.directory.tiff.bigEndian) {
    for (let i = 0; i < bytes.length; i += 3) [bytes[i], bytes[i + 2]] = [bytes[i + 2], bytes[i]];
  }
  const rowLength = page.block.width * page.stride;
  const fields = new Float64Array((bytes.length / rowBytes) * rowLength);
  unpackBits(bytes, { bits, rowLength, rowBytes }, fields);
  if (kind === 'uint') return fields;
  return fields.map((field) => (field >= 2 ** (bits - 1) ? field - 2 ** bits : field));
}

function decodeBlock(page: Page, index: number, onRounding: () => void): Samples {
  const { file, bigEndian } = page.directory.tiff;
  const bytes = expandBlock(page, index);
  const type = storedTypeOf(page.kind, page.bits);
  // As in libtiff, the tag means nothing without a dictionary compression.
  const predicted = !['none', 'PackBits'].includes(page.compression.name);
  const predictor = predicted ? page.directory.number('predictor', PREDICTOR.none) : PREDICTOR.none;
  if (predictor === PREDICTOR.none) {
    return type ? decodeSamples(bytes, type, bigEndian, onRounding) : unpackOddWidth(page, bytes);
  }
  if (!type || ![PREDICTOR.horizontal, PREDICTOR.floatingPoint].includes(predictor)) {
    throw file.unsupported(`predictor ${predictor} on ${page.bits}-bit samples`, REMEDY);
  }
  const undo = predictor === PREDICTOR.horizontal ? undoHorizontal : undoFloatingPoint;
  return decodeSamples(undo(page, bytes), type, false, onRounding);
}

/** Copies one of a block's interleaved samples to its place in the channel. */
function placeBlock(
  page: Page,
  index: number,
  block: Samples,
  sample: number,
  channel: Samples,
): void {
  const { width, stride } = page;
  const across = Math.ceil(width / page.block.width);
  const left = (index % across) * page.block.width;
  const top = Math.floor(index / across) * page.block.height;
  const columns = Math.min(page.block.width, width - left);
  for (let row = 0, rows = rowsInBlock(page, index); row < rows; row++) {
    const source = row * page.block.width * stride + sample;
    const target = (top + row) * width + left;
    if (stride === 1) channel.set(block.subarray(source, source + columns), target);
    else for (let x = 0; x < columns; x++) channel[target + x] = block[source + x * stride];
  }
}

/** The stored values of the given samples of each pixel, counted from 0. */
export function readSamples(
  page: Page,
  wanted: readonly number[],
  onRounding: () => void,
): Samples[] {
  const channels = wanted.map(() => createSamples(page.sampleType, page.width * page.height));
  const count = blocksPerPlane(page);
  for (let index = 0; index < count; index++) {
    const shared = page.stride > 1 ? decodeBlock(page, index, onRounding) : undefined;
    wanted.forEach((sample, place) => {
      const block = shared ?? decodeBlock(page, sample * count + index, onRounding);
      placeBlock(page, index, block, shared ? sample : 0, channels[place]);
    });
  }
  return channels;
}
