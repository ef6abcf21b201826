// The pieces that the builders of binary files share.
import { bytesOf } from './support';

export const latin = (text) => Buffer.from(text, 'latin1');
export const words = (...values) => bytesOf(Uint32Array.from(values));
export const floats = (values) => bytesOf(Float32Array.from(values));

/** A block of zeros with fields of the form `[offset, type, value]`, such as `[42, 'UInt16LE', 3]`. */
export function record(length, fields) {
  const bytes = Buffer.alloc(length);
  for (const [offset, type, value] of fields) {
    if (type === 'text') bytes.write(value, offset, 'latin1');
    else bytes[`write${type}`](value, offset);
  }
  return bytes;
}
