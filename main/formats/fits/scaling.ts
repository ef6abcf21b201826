import type { Samples, SampleType } from '../../core/data/raster';
import { createSamples, decodeSamples, widenedType, type StoredType } from '../pixels/samples';

const STORED_TYPES: Readonly<Record<number, StoredType>> = {
  8: 'uint8',
  16: 'int16',
  32: 'int32',
  64: 'int64',
  [-32]: 'float32',
  [-64]: 'float64',
};

/** The other signedness of each integer type, and the zero point by which FITS expresses it. */
export const OFFSET_TYPES = [
  { stored: 'uint8', type: 'int8', zero: -128 },
  { stored: 'int16', type: 'uint16', zero: 2 ** 15 },
  { stored: 'int32', type: 'uint32', zero: 2 ** 31 },
  { stored: 'int64', type: 'uint64', zero: 2 ** 63 },
] as const;

/** The true value is `zero + step × stored`, and a stored `blank` is no value. */
export interface Scaling {
  readonly stored: StoredType;
  readonly zero: number;
  readonly step: number;
  /** NaN if there is none. */
  readonly blank: number;
}

export const storedTypeFor = (bitDepth: number): StoredType => STORED_TYPES[bitDepth];

function offsetTypeOf({ stored, zero, step }: Scaling): StoredType | undefined {
  if (step !== 1) return undefined;
  if (zero === 0) return stored;
  return OFFSET_TYPES.find((entry) => entry.stored === stored && entry.zero === zero)?.type;
}

/** The narrowest type that holds every true value exactly. */
export function scaledType(scaling: Scaling): SampleType {
  const type = offsetTypeOf(scaling) ?? 'float64';
  if (Number.isNaN(scaling.blank) || type.startsWith('float')) return widenedType(type);
  return /8|16/.test(type) ? 'float32' : 'float64';
}

export function applyScaling(stored: Samples, scaling: Scaling): Samples {
  const { zero, step } = scaling;
  const blank = scaling.stored.startsWith('float') ? NaN : scaling.blank;
  if (zero === 0 && step === 1 && Number.isNaN(blank)) return stored;
  const values = createSamples(scaledType(scaling), stored.length);
  for (let i = 0; i < stored.length; i++) {
    values[i] = stored[i] === blank ? NaN : zero + step * stored[i];
  }
  return values;
}

/** True values from the file's big-endian bytes. */
export function decodeScaled(bytes: Buffer, scaling: Scaling, onRounding: () => void): Samples {
  if (offsetTypeOf(scaling) !== 'uint64') {
    return applyScaling(decodeSamples(bytes, scaling.stored, true, onRounding), scaling);
  }
  // Adding 2^63 in floating point would lose the low bits, so the sign bit is flipped instead.
  for (let i = 0; i < bytes.length; i += 8) bytes[i] ^= 0x80;
  const blank = scaling.blank + scaling.zero;
  return applyScaling(decodeSamples(bytes, 'uint64', true, onRounding), {
    ...scaling,
    zero: 0,
    blank,
  });
}
