// Files put together from the formats' specifications, with none of the product's code.
import { bytesOf } from './support';

/** Packs a string of 0s and 1s. */
export const packBits = (bits) =>
  Buffer.from((bits.match(/.{1,8}/g) ?? []).map((byte) => parseInt(byte.padEnd(8, '0'), 2)));

/** Pages are `{ tags, blocks }`. A tag is text, a number or a list, and is stored as 32-bit values. */
export function tiffFile(pages, { bigEndian = false } = {}) {
  const words = (values) => bytesOf(Uint32Array.from(values), bigEndian);
  const shorts = (values) => bytesOf(Uint16Array.from(values), bigEndian);
  const parts = [Buffer.from(bigEndian ? 'MM\0*' : 'II*\0'), Buffer.alloc(4)];
  const append = (bytes) => parts.push(bytes) && Buffer.concat(parts).length - bytes.length;
  let link = parts[1];
  for (const { tags, blocks } of pages) {
    const [offsets, counts] = tags[322] ? [324, 325] : [273, 279];
    const all = {
      262: 1,
      [offsets]: blocks.map(append),
      [counts]: blocks.map((block) => block.length),
      ...tags,
    };
    const entries = Object.entries(all).flatMap(([tag, value]) => {
      const isText = typeof value === 'string';
      const bytes = isText ? Buffer.from(`${value}\0`) : words([value].flat());
      const type = ['282', '283', '33629'].includes(tag) ? 5 : 4;
      const count = isText ? bytes.length : bytes.length / (type === 5 ? 8 : 4);
      const slot = bytes.length > 4 ? words([append(bytes)]) : Buffer.concat([bytes], 4);
      return [shorts([tag, isText ? 2 : type]), words([count]), slot];
    });
    words([append(Buffer.concat([shorts([entries.length / 3]), ...entries]))]).copy(link);
    append((link = Buffer.alloc(4)));
  }
  return Buffer.concat(parts);
}

export const greyPage = (width, samples, tags = {}) => ({
  tags: { 256: width, 257: samples.length / width, 258: 8, ...tags },
  blocks: [Buffer.from(samples)],
});

/** One header and its data. */
export function fitsUnit(cards, data = Buffer.alloc(0)) {
  const format = (value) => {
    if (typeof value === 'string') return `'${value}'`;
    return value === true ? 'T' : `${value}`.toUpperCase();
  };
  const lines = Object.entries(cards).map(([name, value]) => `${name.padEnd(8)}= ${format(value)}`);
  const header = [...lines, 'END'].map((line) => line.padEnd(80)).join('');
  const padded = (length) => 2880 * Math.ceil(length / 2880);
  return Buffer.concat([
    Buffer.from(header.padEnd(padded(header.length))),
    Buffer.concat([data], padded(data.length)),
  ]);
}

export const axesOf = (sides, prefix = '') => ({
  [`${prefix}NAXIS`]: sides.length,
  ...Object.fromEntries(sides.map((side, axis) => [`${prefix}NAXIS${axis + 1}`, side])),
});

export const fitsImage = (bitDepth, sides, samples, cards = {}) =>
  fitsUnit({ SIMPLE: true, BITPIX: bitDepth, ...axesOf(sides), ...cards }, bytesOf(samples, true));

export const EMPTY_PRIMARY = fitsUnit({ SIMPLE: true, BITPIX: 8, NAXIS: 0 });

/** Rice-codes 16-bit values in blocks of 32, each with the given split. 14 stores them raw. */
export function riceCode(values, split) {
  const field = (value, width) => (width > 0 ? value.toString(2).padStart(width, '0') : '');
  let bits = field(values[0] & 0xffff, 16);
  values.forEach((value, index) => {
    if (index % 32 === 0) bits += field(split + 1, 4);
    const difference = ((value - values[Math.max(index - 1, 0)]) << 16) >> 16;
    const folded = difference < 0 ? -2 * difference - 1 : 2 * difference;
    if (split === 14) bits += field(folded, 16);
    else if (split >= 0)
      bits += `${'0'.repeat(folded >> split)}1${field(folded % 2 ** split, split)}`;
  });
  return packBits(bits);
}

export function tiledFits(sides, tiles, cards) {
  let offset = 0;
  const pointers = tiles.flatMap(({ length }) => [length, (offset += length) - length]);
  const table = { XTENSION: 'BINTABLE', BITPIX: 8, ...axesOf([8, tiles.length]), PCOUNT: offset };
  const column = { TFIELDS: 1, TTYPE1: 'COMPRESSED_DATA', TFORM1: '1PB' };
  const image = {
    ZIMAGE: true,
    ZBITPIX: 16,
    ...axesOf(sides, 'Z'),
    ZCMPTYPE: 'RICE_1',
    ZNAME1: 'BYTEPIX',
    ZVAL1: 2,
  };
  const data = Buffer.concat([bytesOf(Uint32Array.from(pointers), true), ...tiles]);
  return Buffer.concat([
    EMPTY_PRIMARY,
    fitsUnit({ ...table, ...column, ...image, ...cards }, data),
  ]);
}

export function npyFile(descriptor, shape, data, columnMajor = false) {
  const header = `{'descr': '${descriptor}', 'fortran_order': ${columnMajor ? 'True' : 'False'}, 'shape': (${shape},), }\n`;
  return Buffer.concat([
    Buffer.from('\x93NUMPY\x01\0', 'latin1'),
    bytesOf(Uint16Array.of(header.length)),
    Buffer.from(header),
    data,
  ]);
}

export function serFile({ colour = 0, byteOrder = 0, width, height, bits = 8, frames = 1 }, data) {
  const fields = bytesOf(Uint32Array.of(0, colour, byteOrder, width, height, bits, frames));
  return Buffer.concat([Buffer.concat([Buffer.from('LUCAM-RECORDER'), fields], 178), data]);
}

/** @param table The palette as blue, green, red and a spare byte, or else the bit masks. */
export function bmpFile({ width, height, bits, compression = 0 }, table, data) {
  const fields = [
    0,
    0,
    54 + table.length,
    40,
    width,
    height,
    1 + (bits << 16),
    compression,
    0,
    0,
    0,
    0,
    0,
  ];
  return Buffer.concat([
    Buffer.from('BM'),
    bytesOf(Int32Array.from(fields)),
    Buffer.from(table),
    Buffer.from(data),
  ]);
}

export const jcampFile = (
  table,
  labels = '##FIRSTX=100\n##LASTX=109\n##NPOINTS=10\n##YFACTOR=0.5',
) => `##TITLE=lamp\n##JCAMP-DX=4.24\n##XUNITS=NANOMETERS\n${labels}\n${table}\n##END=\n`;

/** Two planes of 2 × 1 pixels, each 0.25 × 0.5 µm. */
export function stkFile() {
  // The strip starts at byte 8, and MetaMorph's own values lie after its two planes.
  const values = Buffer.concat([bytesOf(Uint32Array.of(1, 4, 1, 2, 3)), Buffer.from('um\0\0')]);
  const tags = { 256: 2, 257: 1, 258: 8, 262: 0, 270: 'Exposure: 200 ms\r\n', 279: 2 };
  const own = { 33628: [3, 1, 4, 12, 5, 20, 6, 28], 33629: [0, 1, 0, 1] };
  const block = Buffer.concat([Buffer.of(1, 2, 3, 4), values]);
  const file = tiffFile([{ tags: { ...tags, ...own }, blocks: [block] }]);
  // This tag counts its pairs, and not its words.
  file.writeUInt32LE(4, file.indexOf(bytesOf(Uint16Array.of(33628, 4))) + 4);
  return file;
}
