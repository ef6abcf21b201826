const CLEAR = 256;
const END = 257;
const FIRST_FREE = 258;
const NARROWEST = 9;
const WIDEST = 12;

// Every string in the table is a run of earlier output, so a code is kept as a start and a length.
const starts = new Uint32Array(2 ** WIDEST);
const lengths = new Uint16Array(2 ** WIDEST);

function codeAt(input: Uint8Array, bit: number, width: number, lowBitFirst: boolean): number {
  const byte = Math.floor(bit / 8);
  const window = lowBitFirst
    ? (input[byte] | (input[byte + 1] << 8) | (input[byte + 2] << 16)) >> (bit % 8)
    : ((input[byte] << 16) | (input[byte + 1] << 8) | input[byte + 2]) >> (24 - width - (bit % 8));
  return window & ((1 << width) - 1);
}

/** Expands TIFF's LZW up to `size` bytes. Damaged input gives fewer. */
export function expandLzw(input: Uint8Array, size: number): Buffer {
  const output = Buffer.alloc(size);
  // Writers before TIFF 6 packed codes from the low bit, and widened them one code later.
  const isOld = input[0] === 0 && (input[1] & 1) === 1;
  let width = NARROWEST;
  let free = FIRST_FREE;
  let previousLength = 0;
  let written = 0;
  for (let bit = 0; written < size && bit + width <= 8 * input.length;) {
    const code = codeAt(input, bit, width, isOld);
    bit += width;
    if (code === CLEAR) {
      [width, free, previousLength] = [NARROWEST, FIRST_FREE, 0];
      continue;
    }
    if (previousLength > 0 && free < starts.length) {
      starts[free] = written - previousLength;
      lengths[free++] = previousLength + 1;
      if (free + (isOld ? 0 : 1) >= 1 << width && width < WIDEST) width++;
    }
    if (code === END || code >= free) break;
    if (code < CLEAR) {
      output[written++] = code;
      previousLength = 1;
      continue;
    }
    previousLength = Math.min(lengths[code], size - written);
    for (let i = 0; i < previousLength; i++) output[written++] = output[starts[code] + i];
  }
  return output.subarray(0, written);
}
