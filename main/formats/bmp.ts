import type { SeriesDataset } from '../core/data/dataset';
import type { Size } from '../core/data/plane';
import type { Samples } from '../core/data/raster';
import { startsWith, type InputFile } from './files/input-file';
import type { Format } from './format';
import { checkSize } from './limits';
import { unpackBits } from './pixels/bits';
import { expandPalette, paletteOf } from './pixels/channels';
import { flipRows, splitChannels } from './pixels/samples';
import { stackOf } from './pixels/stack';

const FILE_HEADER_BYTES = 14;
/** The sizes of the known information headers. The first is OS/2's, with 16-bit sides. */
const INFO_SIZES = [12, 40, 52, 56, 64, 108, 124];
const MASKS_OFFSET = 54;
const COMPRESSION = { none: 0, runs8: 1, runs4: 2, masks: 3, alphaMasks: 6 };
/** The sample depths that each compression allows. */
const DEPTHS: Readonly<Partial<Record<number, number[]>>> = {
  [COMPRESSION.none]: [1, 2, 4, 8, 16, 24, 32],
  [COMPRESSION.runs8]: [8],
  [COMPRESSION.runs4]: [4],
  [COMPRESSION.masks]: [16, 32],
  [COMPRESSION.alphaMasks]: [16, 32],
};
/** Pixels in a byte: several times what runs alone reach, to allow for jumps over empty parts. */
const DENSEST_RUNS = 1024;
const ESCAPE = { endOfRow: 0, endOfPicture: 1, jump: 2 };

interface Header extends Size {
  readonly bits: number;
  readonly compression: number;
  readonly topDown: boolean;
  readonly dataOffset: number;
  readonly rowBytes: number;
}

function readHeader(file: InputFile, infoSize: number): Header {
  const bytes = file.read(0, FILE_HEADER_BYTES + infoSize);
  const isOld = infoSize === INFO_SIZES[0];
  const width = isOld ? bytes.readUInt16LE(18) : bytes.readInt32LE(18);
  const height = isOld ? bytes.readUInt16LE(20) : bytes.readInt32LE(22);
  const bits = bytes.readUInt16LE(isOld ? 24 : 28);
  const compression = isOld ? COMPRESSION.none : bytes.readUInt32LE(30);
  if (!DEPTHS[compression]?.includes(bits)) {
    throw file.unsupported(
      `${bits}-bit pixels with BMP compression ${compression}`,
      'save it as PNG',
    );
  }
  const size = { width, height: Math.abs(height) };
  checkSize(file, size);
  const rowBytes = 4 * Math.ceil((width * bits) / 32);
  return {
    ...size,
    bits,
    compression,
    rowBytes,
    topDown: height < 0,
    dataOffset: bytes.readUInt32LE(10),
  };
}

function readPalette(file: InputFile, infoSize: number, header: Header): readonly Samples[] {
  const start = FILE_HEADER_BYTES + infoSize;
  const stride = infoSize === INFO_SIZES[0] ? 3 : 4;
  const stated = stride === 4 ? file.read(46, 4).readUInt32LE() : 0;
  const count = Math.min(
    stated || Infinity,
    2 ** header.bits,
    Math.floor((header.dataOffset - start) / stride),
  );
  return paletteOf(splitChannels(file.read(start, count * stride), stride, 3).reverse());
}

/** Palette indices from run-length coding. Pixels that the runs jump over take the first colour. */
function expandRuns(file: InputFile, { width, height, bits, dataOffset }: Header): Uint8Array {
  const bytes = file.read(dataOffset, Math.min(file.size - dataOffset, 4 * (width + 2) * height));
  const indices = new Uint8Array(width * height);
  let [x, y] = [0, 0];
  const put = (byte: number, place: number): void => {
    const nibble = place % 2 === 0 ? byte >> 4 : byte & 0xf;
    if (x < width) indices[y * width + x] = bits === 8 ? byte : nibble;
    x++;
  };
  for (let position = 0; y < height && !(y === height - 1 && x >= width);) {
    if (position + 2 > bytes.length) throw file.cutOff('its pixels end early');
    const [count, value] = [bytes[position++], bytes[position++]];
    if (count > 0) for (let i = 0; i < count; i++) put(value, i);
    else if (value === ESCAPE.endOfPicture) break;
    else if (value === ESCAPE.endOfRow) [x, y] = [0, y + 1];
    else if (value === ESCAPE.jump)
      [x, y] = [x + (bytes[position++] ?? 0), y + (bytes[position++] ?? 0)];
    else {
      for (let i = 0; i < value; i++) put(bytes[position + Math.floor((i * bits) / 8)], i);
      position += 2 * Math.ceil((value * bits) / 16);
      if (position > bytes.length) throw file.cutOff('its pixels end early');
    }
  }
  return indices;
}

function readMasks(file: InputFile, { compression, bits }: Header): number[] {
  if (compression === COMPRESSION.none)
    return bits === 16 ? [0x7c00, 0x3e0, 0x1f] : [0xff0000, 0xff00, 0xff];
  return [0, 4, 8].map((start) => file.read(MASKS_OFFSET + start, 4).readUInt32LE());
}

/** A mask's lowest bit, and the highest value of its field. */
function fieldOf(mask: number): { shift: number; highest: number } {
  const shift = 31 - Math.clz32(mask & -mask);
  return { shift, highest: mask >>> shift };
}

/** Fields of unequal width, as in 5-6-5 colour, are brought to a common white to keep the hue. */
function extractFields(
  bytes: Buffer,
  header: Header,
  masks: readonly number[],
  white: number,
): Samples[] {
  const { width, height, rowBytes, bits } = header;
  return masks.map((mask) => {
    const { shift, highest } = fieldOf(mask);
    const channel = white > 255 ? new Uint16Array(width * height) : new Uint8Array(width * height);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const pixel = bytes.readUIntLE(y * rowBytes + (x * bits) / 8, bits / 8);
        channel[y * width + x] = Math.round((((pixel & mask) >>> shift) * white) / highest);
      }
    }
    return channel;
  });
}

function read(file: InputFile): SeriesDataset {
  const infoSize = file.read(FILE_HEADER_BYTES, 4).readUInt32LE();
  const header = readHeader(file, infoSize);
  const { width, height, bits, rowBytes, dataOffset, compression } = header;
  const hasRuns = compression === COMPRESSION.runs8 || compression === COMPRESSION.runs4;
  file.require(
    dataOffset,
    hasRuns ? Math.ceil((width * height) / DENSEST_RUNS) : rowBytes * height,
  );
  const palette = bits <= 8 ? readPalette(file, infoSize, header) : undefined;
  const masks = palette ? [] : readMasks(file, header);
  const white = Math.min(65535, Math.max(255, ...masks.map((mask) => fieldOf(mask).highest)));
  const readChannels = (): Samples[] => {
    if (palette && hasRuns) return expandPalette(file, expandRuns(file, header), palette);
    const bytes = file.read(dataOffset, rowBytes * height);
    if (!palette) return extractFields(bytes, header, masks, white);
    const indices = unpackBits(
      bytes,
      { bits, rowBytes, rowLength: width },
      new Uint8Array(width * height),
    );
    return expandPalette(file, indices, palette);
  };
  const storage = {
    channelCount: palette?.length ?? 3,
    sampleType: white > 255 ? 'uint16' : 'uint8',
  } as const;
  return stackOf(file, { width, height, ...storage, frameCount: 1, metadata: {} }, () => {
    const channels = readChannels();
    if (!header.topDown) channels.forEach((channel) => flipRows(channel, width));
    return { width, height, channels };
  });
}

export const bmp: Format = {
  name: 'BMP',
  endings: ['.bmp'],
  matches: (head) =>
    startsWith(head, 'BM') && head.length >= 18 && INFO_SIZES.includes(head.readUInt32LE(14)),
  read,
};
