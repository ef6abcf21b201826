import type { Samples } from '../../core/data/raster';

export interface Packing {
  readonly bits: number;
  readonly rowLength: number;
  readonly rowBytes: number;
}

/** Fills `samples` from rows of unsigned fields of any width, each with its highest bit first. */
export function unpackBits<S extends Samples>(bytes: Uint8Array, packing: Packing, samples: S): S {
  const { bits, rowLength, rowBytes } = packing;
  for (let index = 0, row = 0; index < samples.length; row++) {
    let position = row * rowBytes;
    let available = 8;
    for (const end = index + rowLength; index < end; index++) {
      let value = 0;
      for (let needed = bits; needed > 0;) {
        const taken = Math.min(needed, available);
        available -= taken;
        needed -= taken;
        value = value * (1 << taken) + ((bytes[position] >> available) & ((1 << taken) - 1));
        if (available > 0) continue;
        position++;
        available = 8;
      }
      samples[index] = value;
    }
  }
  return samples;
}
