import { deflateSync } from 'node:zlib';
import type { Size } from '../../core/data/plane';
import { bytesOf } from '../pixels/samples';
import { encodeChunk, SIGNATURE } from './chunks';

/** By the number of samples in a pixel: grey, grey with alpha, RGB and RGBA. */
const COLOUR_TYPES = [undefined, 0, 4, 2, 6];
const FILTER_BY_ROW_ABOVE = 2;
/** Higher levels take several times as long, for a few per cent. */
const COMPRESSION_LEVEL = 4;

export interface Pixels extends Size {
  /** Interleaved: one, three or four samples a pixel, for grey, RGB or RGBA. */
  readonly data: Uint8Array | Uint8ClampedArray | Uint16Array;
}

/** Each row as its difference from the row above, with the high byte of each sample first. */
function filterRows({ height, data }: Pixels): Uint8Array {
  const bytes = bytesOf(data);
  const rowBytes = bytes.length / height;
  const swap = data.BYTES_PER_ELEMENT - 1;
  const filtered = new Uint8Array(bytes.length + height);
  for (let y = 0; y < height; y++) {
    const start = y * rowBytes;
    filtered[start + y] = FILTER_BY_ROW_ABOVE;
    for (let i = start; i < start + rowBytes; i++) {
      filtered[(i ^ swap) + y + 1] = bytes[i] - (y > 0 ? bytes[i - rowBytes] : 0);
    }
  }
  return filtered;
}

/**
 * A PNG file of exactly these samples. It needs no picture library, so it is cheap for thumbnails.
 * @param chunks Further chunks to put before the pixels.
 */
export function encodePng(pixels: Pixels, chunks: readonly Buffer[] = []): Buffer {
  const { width, height, data } = pixels;
  const colourType = COLOUR_TYPES[data.length / (width * height)];
  if (colourType === undefined) throw new RangeError('The samples do not fill the picture.');
  const header = Buffer.alloc(13);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  header.set([8 * data.BYTES_PER_ELEMENT, colourType], 8);
  return Buffer.concat([
    Buffer.from(SIGNATURE, 'latin1'),
    encodeChunk('IHDR', header),
    ...chunks,
    encodeChunk('IDAT', deflateSync(filterRows(pixels), { level: COMPRESSION_LEVEL })),
    encodeChunk('IEND', Buffer.alloc(0)),
  ]);
}
