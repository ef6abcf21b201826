import { buf as crc32 } from 'crc-32';
import type { InputFile } from '../files/input-file';

export const SIGNATURE = '\x89PNG\r\n\x1a\n';
/** A chunk's length, type and checksum. */
const FRAMING_BYTES = 12;

interface Place {
  readonly type: string;
  readonly offset: number;
  readonly length: number;
}

export function encodeChunk(type: string, data: Uint8Array): Buffer {
  const chunk = Buffer.alloc(data.length + FRAMING_BYTES);
  chunk.writeUInt32BE(data.length);
  chunk.write(type, 4, 'latin1');
  chunk.set(data, 8);
  chunk.writeInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

/** The chunks of a PNG file. Listing them proves that the file is whole. */
export class ChunkList {
  private readonly places: Place[] = [];

  constructor(readonly file: InputFile) {
    for (let offset = SIGNATURE.length, type = ''; type !== 'IEND';) {
      const lead = file.read(offset, 8);
      const length = lead.readUInt32BE();
      type = lead.toString('latin1', 4);
      if (!/^[a-z]{4}$/i.test(type)) throw file.damaged('its PNG chunks are out of step');
      this.places.push({ type, offset, length });
      offset += length + FRAMING_BYTES;
    }
  }

  byteLength(type: string): number {
    return this.ofType(type).reduce((sum, { length }) => sum + length, 0);
  }

  /** The contents of the chunks of one type, each checked against its checksum. */
  read(type: string): Buffer[] {
    return this.ofType(type).map(({ offset, length }) => {
      const chunk = this.file.read(offset, length + FRAMING_BYTES);
      if (crc32(chunk.subarray(4, -4)) !== chunk.readInt32BE(chunk.length - 4)) {
        throw this.file.damaged(`the checksum of its ${type} chunk is wrong`);
      }
      return chunk.subarray(8, -4);
    });
  }

  private ofType(type: string): Place[] {
    return this.places.filter((place) => place.type === type);
  }
}
