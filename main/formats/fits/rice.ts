import type { Samples } from '../../core/data/raster';

/** By bytes in a sample: the bits that give a block's split, and the split that means "stored raw". */
const CODINGS = {
  1: { splitBits: 3, rawSplit: 6, Samples: Uint8Array },
  2: { splitBits: 4, rawSplit: 14, Samples: Int16Array },
  4: { splitBits: 5, rawSplit: 25, Samples: Int32Array },
} as const;

export type RiceWidth = keyof typeof CODINGS;

class BitReader {
  private position = 0;
  private available = 8;

  constructor(private readonly bytes: Uint8Array) {}

  /** Up to 32 bits, the highest first. */
  take(count: number): number {
    let value = 0;
    while (count > 0) {
      if (this.position >= this.bytes.length) throw new RangeError('The Rice stream ends early.');
      const taken = Math.min(count, this.available);
      this.available -= taken;
      count -= taken;
      value =
        (value << taken) | ((this.bytes[this.position] >> this.available) & ((1 << taken) - 1));
      if (this.available > 0) continue;
      this.position++;
      this.available = 8;
    }
    return value;
  }

  /** The number of zeros before the next one. */
  takeUnary(): number {
    let zeros = 0;
    while (this.take(1) === 0) zeros++;
    return zeros;
  }
}

/**
 * Expands a Rice-coded tile: a first value, then blocks of differences, each split into a unary high
 * part and a binary low part. Throws if the stream ends early.
 */
export function expandRice(
  bytes: Uint8Array,
  count: number,
  width: RiceWidth,
  blockSize: number,
): Samples {
  const { splitBits, rawSplit, Samples } = CODINGS[width];
  const reader = new BitReader(bytes);
  const samples = new Samples(count);
  let last = reader.take(8 * width);
  for (let start = 0; start < count; start += blockSize) {
    const split = reader.take(splitBits) - 1;
    for (let i = start; i < Math.min(start + blockSize, count); i++) {
      let folded = 0;
      if (split === rawSplit) folded = reader.take(8 * width);
      else if (split >= 0) folded = (reader.takeUnary() << split) | reader.take(split);
      // Even codes are positive differences, odd codes negative ones.
      last = (last + (folded & 1 ? ~(folded >>> 1) : folded >>> 1)) | 0;
      samples[i] = last;
    }
  }
  return samples;
}
