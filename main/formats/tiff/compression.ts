import { inflateSync } from 'node:zlib';
import { Decompress } from 'fzstd';
import { DEFLATE_RATIO } from '../limits';
import { expandLzw } from './lzw';
import { UNCOMPRESSED } from './tags';

const SINGLE_SEGMENT = 0x20;
/** The limit that Zstandard's own decoder sets. */
const LARGEST_WINDOW = 2 ** 27;

export interface Compression {
  readonly name: string;
  /** The most that one byte can expand to. It shows up a header that promises too much. */
  readonly ratio: number;
  /** Gives at most about `size` bytes. Damaged input gives fewer, or throws. Absent if sharp decodes it. */
  expand?(input: Buffer, size: number): Buffer;
}

function expandPackBits(input: Buffer, size: number): Buffer {
  const output = Buffer.alloc(size);
  let written = 0;
  for (let position = 0; position < input.length - 1 && written < size;) {
    const control = input.readInt8(position++);
    if (control >= 0) {
      written += input.copy(output, written, position, position + control + 1);
      position += control + 1;
    } else if (control > -128) {
      const end = Math.min(size, written + 1 - control);
      output.fill(input[position++], written, end);
      written = end;
    }
  }
  return output.subarray(0, written);
}

/** The memory that a Zstandard frame asks of its decoder: its window, or else its whole content. */
function windowBytesOf(frame: Buffer): number {
  const [flags, window] = frame.subarray(4, 6);
  if (!(flags & SINGLE_SEGMENT)) return 2 ** (10 + (window >> 3));
  return frame.readUIntLE(5, [1, 2, 4, 6][flags >> 6]);
}

function expandZstandard(input: Buffer, size: number): Buffer {
  if (windowBytesOf(input) > Math.max(size, LARGEST_WINDOW)) return Buffer.alloc(0);
  const output = Buffer.alloc(size);
  let written = 0;
  const stream = new Decompress((block) => {
    // This throws if the stream holds more than it should.
    output.set(block, written);
    written += block.length;
  });
  stream.push(input, true);
  return output.subarray(0, written);
}

const deflate: Compression = {
  name: 'Deflate',
  ratio: DEFLATE_RATIO,
  expand: (input, size) =>
    inflateSync(input, { maxOutputLength: size, chunkSize: Math.max(size + 1, 64) }),
};

const bySharp = (name: string): Compression => ({ name, ratio: Infinity });

export const COMPRESSIONS: ReadonlyMap<number, Compression> = new Map([
  [UNCOMPRESSED, { name: 'none', ratio: 1, expand: (input: Buffer) => input }],
  [2, bySharp('CCITT')],
  [3, bySharp('CCITT Group 3')],
  [4, bySharp('CCITT Group 4')],
  [5, { name: 'LZW', ratio: 4096, expand: expandLzw }],
  [7, bySharp('JPEG')],
  [8, deflate],
  [32773, { name: 'PackBits', ratio: 64, expand: expandPackBits }],
  [32946, deflate],
  [50000, { name: 'Zstandard', ratio: 2 ** 15, expand: expandZstandard }],
  [50001, bySharp('WebP')],
]);
