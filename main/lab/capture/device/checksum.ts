import zlib from 'node:zlib';
import { parseFrame, type Checksum, type Frame } from '../../../core/device/frame';

/** Three times as fast as the portable one, but absent before Node 20.15. */
export const nativeChecksum: Checksum | undefined = zlib.crc32;

/** As `parseFrame`, by the fastest means at hand. */
export function verifiedFrame(bytes: Uint8Array): Frame | undefined {
  return parseFrame(bytes, nativeChecksum);
}
