import type { InputFile } from '../files/input-file';

export const SIGNATURE = '\x89PNG\r\n\x1a\n';
/** A chunk's length, type and checksum. */
const FRAMING_BYTES = 12;

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++)
    remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  return remainder;
});

function checksumOf(bytes: Uint8Array): number {
  let remainder = ~0;
  for (let i = 0; i < bytes.length; i++) {
    remainder = CRC_TABLE[(remainder ^ bytes[i]) & 0xff] ^ (remainder >>> 8);
  }
  return ~remainder >>> 0;
}

export function encodeChunk(type: string, data: Uint8Array): Buffer {
  const chunk = Buffer.alloc(data.length + FRAMING_BYTES);
  chunk.writeUInt32BE(data.length);
  chunk.write(type, 4, 'latin1');
  chunk.set(data, 8);
  chunk.writeUInt32BE(checksumOf(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

/** The contents of the chunks of one type that come before the pixels. */
export function readChunks(file: InputFile, type: string): Buffer[] {
  const found: Buffer[] = [];
  for (let offset = SIGNATURE.length; ;) {
    const lead = file.read(offset, 8);
    const name = lead.toString('latin1', 4);
    if (name === 'IDAT') return found;
    if (!/^[a-z]{4}$/i.test(name)) throw file.damaged('its PNG chunks are out of step');
    if (name === type) found.push(file.read(offset + 8, lead.readUInt32BE()));
    offset += lead.readUInt32BE() + FRAMING_BYTES;
  }
}
