import { inflateSync } from 'node:zlib';
import type { Size } from '../../core/data/plane';
import type { Samples } from '../../core/data/raster';
import { unpackBits } from '../pixels/bits';
import { createSamples, decodeSamples } from '../pixels/samples';
import type { ChunkList } from './chunks';

export interface Header extends Size {
  readonly bits: number;
  /** Samples in a pixel, alpha included. */
  readonly stride: number;
  readonly interlaced: boolean;
}

/** One of the smaller pictures that an interlaced file holds, and where its pixels belong. */
interface Pass extends Size {
  readonly left: number;
  readonly top: number;
  readonly across: number;
  readonly down: number;
  readonly rowBytes: number;
}

/** The first column and row of each pass, and its steps across and down. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];
const FILTER = { none: 0, left: 1, above: 2, average: 3, paeth: 4 };

function passesOf(header: Header): Pass[] {
  return (header.interlaced ? ADAM7 : [[0, 0, 1, 1]])
    .map(([left, top, across, down]) => {
      const width = Math.ceil((header.width - left) / across);
      const height = Math.ceil((header.height - top) / down);
      const rowBytes = Math.ceil((width * header.stride * header.bits) / 8);
      return { left, top, across, down, width, height, rowBytes };
    })
    .filter(({ width, height }) => width > 0 && height > 0);
}

/** The length of the inflated pixels, in which a byte that names a filter leads each row. */
export function filteredBytes(header: Header): number {
  return passesOf(header).reduce((sum, { height, rowBytes }) => sum + height * (rowBytes + 1), 0);
}

/** Whichever neighbour is nearest to left + above − corner. */
function paeth(left: number, above: number, corner: number): number {
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  if (fromLeft <= fromAbove && fromLeft <= fromCorner) return left;
  return fromAbove <= fromCorner ? above : corner;
}

/** Adds back, in place, the prediction of each byte. `step` is the bytes in a pixel. */
function unfilterRow(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  const { length } = row;
  if (filter === FILTER.left) {
    for (let i = step; i < length; i++) row[i] += row[i - step];
  } else if (filter === FILTER.above) {
    for (let i = 0; i < length; i++) row[i] += above[i];
  } else if (filter === FILTER.average) {
    for (let i = 0; i < length; i++) row[i] += ((i < step ? 0 : row[i - step]) + above[i]) >> 1;
  } else if (filter === FILTER.paeth) {
    for (let i = 0; i < step; i++) row[i] += above[i];
    for (let i = step; i < length; i++) row[i] += paeth(row[i - step], above[i], above[i - step]);
  }
}

function inflate(chunks: ChunkList, size: number): Buffer {
  const packed = Buffer.concat(chunks.read('IDAT'));
  let bytes: Buffer | undefined;
  try {
    bytes = inflateSync(packed, { maxOutputLength: size, chunkSize: Math.max(size + 1, 64) });
  } catch {
    // Reported below, together with a stream that is too short.
  }
  if (bytes?.length !== size) throw chunks.file.damaged('its pixels cannot be unpacked');
  return bytes;
}

function decodeRow(row: Buffer, { width, rowBytes }: Pass, { bits }: Header): Samples {
  if (bits === 16) return decodeSamples(Buffer.from(row), 'uint16', true);
  return bits === 8
    ? row
    : unpackBits(row, { bits, rowBytes, rowLength: width }, new Uint8Array(width));
}

/** The first `channelCount` samples of each pixel, as they are stored. */
export function readPixels(chunks: ChunkList, header: Header, channelCount: number): Samples[] {
  const { width, height, bits, stride } = header;
  const bytes = inflate(chunks, filteredBytes(header));
  const channels = Array.from({ length: channelCount }, () =>
    createSamples(bits === 16 ? 'uint16' : 'uint8', width * height),
  );
  let position = 0;
  for (const pass of passesOf(header)) {
    let above: Buffer = Buffer.alloc(pass.rowBytes);
    for (let y = 0; y < pass.height; y++) {
      const filter = bytes[position++];
      if (filter > FILTER.paeth) throw chunks.file.damaged('a row has an unknown filter');
      const row = bytes.subarray(position, (position += pass.rowBytes));
      unfilterRow(filter, row, above, Math.ceil((stride * bits) / 8));
      above = row;
      const samples = decodeRow(row, pass, header);
      const start = (pass.top + y * pass.down) * width + pass.left;
      channels.forEach((channel, index) => {
        for (let x = 0; x < pass.width; x++)
          channel[start + x * pass.across] = samples[x * stride + index];
      });
    }
  }
  return channels;
}
