import type { SeriesDataset } from '../../core/data/dataset';
import { sameSize, type Size } from '../../core/data/plane';
import type { Samples, SampleType } from '../../core/data/raster';
import type { InputFile } from '../files/input-file';
import { AS_FRAMES } from '../foreign';
import type { Reading } from '../format';
import { checkSize, MAX_PACKED_BYTES } from '../limits';
import { decodePicture, inspectPicture } from '../photo/decode';
import { expandPalette, paletteOf } from '../pixels/channels';
import { decodeSamples, flipRows, splitChannels } from '../pixels/samples';
import { stackOf } from '../pixels/stack';
import { quote } from '../wording';
import { readVideoStream, type Chunk } from './chunks';
import { yuvLayoutOf, yuvToRgb } from './yuv';

const BITMAP_HEADER_BYTES = 40;
const BITMAP_CODES = ['\0\0\0\0', 'DIB ', 'RGB ', 'RAW '];
/** As FFmpeg names raw pixels of four bytes. Their rows run from the top. */
const BYTE_ORDER_CODES = ['RGBA', 'BGRA'];
const JPEG_CODES = ['MJPG', 'JPEG', 'AVRN', 'DMB1'];
/** By the code of a grey format, the bytes in a sample. */
const GREY_CODES: Readonly<Partial<Record<string, number>>> = {
  Y800: 1,
  'Y8  ': 1,
  GREY: 1,
  'Y16 ': 2,
  'Y1\0\x10': 2,
};

interface Bitmap extends Size {
  readonly code: string;
  readonly bits: number;
  readonly topDown: boolean;
  /** Blue, green, red and a spare byte for each entry. */
  readonly palette: Buffer;
}

interface Codec {
  readonly name: string;
  readonly channelCount: number;
  readonly sampleType: SampleType;
  /** The least that a frame takes. */
  readonly frameBytes: number;
  decode(bytes: Buffer): Promise<readonly Samples[]> | readonly Samples[];
}

function bitmapOf(format: Buffer): Bitmap {
  const height = format.readInt32LE(8);
  return {
    width: format.readInt32LE(4),
    height: Math.abs(height),
    topDown: height < 0,
    bits: format.readUInt16LE(14),
    code: format.toString('latin1', 16, 20).toUpperCase(),
    palette: format.subarray(BITMAP_HEADER_BYTES, format.length & ~3),
  };
}

/** Rows should be padded to four bytes, but some programs leave that out. The frame's length tells. */
function withoutPadding(bytes: Buffer, rowBytes: number, height: number): Buffer {
  const padded = 4 * Math.ceil(rowBytes / 4);
  if (padded > rowBytes && bytes.length >= padded * height) {
    for (let row = 1; row < height; row++)
      bytes.copyWithin(row * rowBytes, row * padded, row * padded + rowBytes);
  }
  return bytes.subarray(0, rowBytes * height);
}

function greyCodec({ width, height }: Bitmap, sampleBytes: number): Codec {
  const sampleType = sampleBytes === 1 ? 'uint8' : 'uint16';
  const rowBytes = width * sampleBytes;
  const decode = (bytes: Buffer): Samples[] => [
    decodeSamples(withoutPadding(bytes, rowBytes, height), sampleType, false),
  ];
  return { name: 'none', channelCount: 1, sampleType, frameBytes: rowBytes * height, decode };
}

function bitmapCodec(file: InputFile, { width, height, bits, topDown, palette }: Bitmap): Codec {
  if (![8, 24, 32].includes(bits)) throw file.unsupported(`${bits}-bit video`, AS_FRAMES);
  const stride = bits / 8;
  const tables =
    stride === 1 && palette.length > 0
      ? paletteOf(splitChannels(palette, 4, 3).reverse())
      : undefined;
  const decode = (bytes: Buffer): Samples[] => {
    const rows = decodeSamples(withoutPadding(bytes, width * stride, height), 'uint8', false);
    if (!topDown) flipRows(rows, width * stride);
    return tables ? expandPalette(file, rows, tables) : splitChannels(rows, stride, 3).reverse();
  };
  const channelCount = tables?.length ?? Math.min(stride, 3);
  return {
    name: 'none',
    channelCount,
    sampleType: 'uint8',
    frameBytes: width * stride * height,
    decode,
  };
}

function byteOrderCodec(file: InputFile, bitmap: Bitmap): Codec {
  const codec = bitmapCodec(file, { ...bitmap, bits: 32, topDown: true });
  if (bitmap.code === 'BGRA') return codec;
  return { ...codec, decode: async (bytes) => [...(await codec.decode(bytes))].reverse() };
}

/** A frame is a JPEG, often without its Huffman tables; the decoder then takes the standard ones. */
async function jpegCodec(file: InputFile, bitmap: Bitmap, first: Chunk): Promise<Codec> {
  const header = await inspectPicture(file, file.read(first.start, first.length));
  if (!sameSize(header, bitmap)) throw file.unsupported('interlaced Motion JPEG', AS_FRAMES);
  const channelCount = header.channels < 3 ? 1 : 3;
  const decode = async (bytes: Buffer): Promise<readonly Samples[]> => {
    const raster = await decodePicture(file, bytes, channelCount);
    if (sameSize(raster, bitmap)) return raster.channels;
    throw file.damaged('its frames differ in size');
  };
  return { name: 'Motion JPEG', channelCount, sampleType: 'uint8', frameBytes: 1, decode };
}

async function codecOf(
  file: InputFile,
  bitmap: Bitmap,
  first: Chunk,
  { warn }: Reading,
): Promise<Codec> {
  const { code } = bitmap;
  const greyBytes = GREY_CODES[code];
  if (greyBytes) return greyCodec(bitmap, greyBytes);
  if (BITMAP_CODES.includes(code)) return bitmapCodec(file, bitmap);
  if (BYTE_ORDER_CODES.includes(code)) return byteOrderCodec(file, bitmap);
  if (JPEG_CODES.includes(code)) return jpegCodec(file, bitmap, first);
  const layout = yuvLayoutOf(code, bitmap);
  if (!layout) throw file.unsupported(`video in the codec ${quote(code)}`, AS_FRAMES);
  warn(`${file.name} holds luma and chroma (${code}), which were converted to RGB.`);
  const decode = (bytes: Buffer): Samples[] => yuvToRgb(bytes, layout, bitmap);
  return {
    name: `none, ${code}`,
    channelCount: 3,
    sampleType: 'uint8',
    frameBytes: layout.frameBytes,
    decode,
  };
}

export async function readAvi(file: InputFile, reading: Reading): Promise<SeriesDataset> {
  const { header, format, frames } = readVideoStream(file, reading.warn);
  const bitmap = bitmapOf(format);
  checkSize(file, bitmap);
  if (frames.length === 0) throw file.refusal('holds no frames; record or export it again');
  if (frames.some(({ length }) => length > MAX_PACKED_BYTES))
    throw file.damaged('a frame is impossibly large');
  const { name, channelCount, sampleType, frameBytes, decode } = await codecOf(
    file,
    bitmap,
    frames[0],
    reading,
  );
  if (frames.some(({ length }) => length < frameBytes))
    throw file.damaged('a frame is too short for its pixels');
  const rate = header.readUInt32LE(24) / header.readUInt32LE(20);
  const notes = {
    Compression: name,
    ...(rate > 0 && rate < Infinity && { 'Frames a second': `${Number(rate.toPrecision(5))}` }),
  };
  const { width, height } = bitmap;
  const layout = {
    width,
    height,
    channelCount,
    sampleType,
    frameCount: frames.length,
    metadata: { notes },
  };
  return stackOf(file, layout, async (index) => {
    const { start, length } = frames[index];
    return { width, height, channels: await decode(file.read(start, length)) };
  });
}
