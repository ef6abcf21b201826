import { decodeText, type InputFile } from '../files/input-file';
import { FIELD, FIELD_BYTES, TAG, VERSION, type TagName } from './tags';

const MAX_ENTRIES = 2 ** 16;
const LONGEST_FIELD = 2 ** 26;

interface Entry {
  readonly type: number;
  readonly count: number;
  /** The value itself where it fits, or else its offset. */
  readonly slot: Buffer;
}

export class TiffFile {
  readonly bigEndian: boolean;
  /** Bytes in an offset: 8 in BigTIFF. */
  readonly offsetBytes: 4 | 8;

  constructor(readonly file: InputFile) {
    const header = file.read(0, 4);
    this.bigEndian = header.toString('latin1', 0, 2) === 'MM';
    this.offsetBytes = this.unsigned(header, 2, 2) === VERSION.big ? 8 : 4;
  }

  unsigned(bytes: Buffer, offset: number, length: number): number {
    if (length < 8) return bytes[this.bigEndian ? 'readUIntBE' : 'readUIntLE'](offset, length);
    return Number(bytes[this.bigEndian ? 'readBigUInt64BE' : 'readBigUInt64LE'](offset));
  }

  readUnsigned(offset: number, length: number): number {
    return this.unsigned(this.file.read(offset, length), 0, length);
  }

  firstDirectory(): Directory {
    const offset = this.readUnsigned(this.offsetBytes, this.offsetBytes);
    if (offset === 0) throw this.file.cutOff('it has no pages');
    return new Directory(this, offset);
  }

  *directories(): Generator<Directory> {
    const seen = new Set<number>();
    for (let directory = this.firstDirectory(); ; directory = new Directory(this, directory.next)) {
      if (seen.has(directory.offset)) throw this.file.damaged('its pages form a loop');
      seen.add(directory.offset);
      yield directory;
      if (directory.next === 0) return;
    }
  }
}

/** The tags of one page. A value is read only when it is asked for. */
export class Directory {
  readonly next: number;
  private readonly entries = new Map<number, Entry>();

  constructor(
    readonly tiff: TiffFile,
    readonly offset: number,
  ) {
    const { file, offsetBytes } = tiff;
    const countBytes = offsetBytes === 8 ? 8 : 2;
    const entryBytes = 4 + 2 * offsetBytes;
    const count = tiff.readUnsigned(offset, countBytes);
    if (count > MAX_ENTRIES) throw file.damaged(`a page claims ${count} tags`);
    const table = file.read(offset + countBytes, count * entryBytes + offsetBytes);
    for (let start = 0; start < count * entryBytes; start += entryBytes) {
      const tag = tiff.unsigned(table, start, 2);
      // Micro-Manager repeats the description; the first one counts.
      if (this.entries.has(tag)) continue;
      this.entries.set(tag, {
        type: tiff.unsigned(table, start + 2, 2),
        count: tiff.unsigned(table, start + 4, offsetBytes),
        slot: table.subarray(start + 4 + offsetBytes, start + entryBytes),
      });
    }
    this.next = tiff.unsigned(table, count * entryBytes, offsetBytes);
  }

  has(name: TagName): boolean {
    return this.entries.has(TAG[name]);
  }

  /** Empty where the tag is absent. */
  numbers(name: TagName): number[] {
    const { type = 0, count = 0 } = this.entries.get(TAG[name]) ?? {};
    const bytes = this.bytes(name);
    const width = FIELD_BYTES[type];
    const valueAt = (start: number): number =>
      type === FIELD.rational
        ? this.tiff.unsigned(bytes, start, 4) / this.tiff.unsigned(bytes, start + 4, 4)
        : this.tiff.unsigned(bytes, start, width);
    return Array.from({ length: count }, (_, index) => valueAt(index * width));
  }

  number(name: TagName, fallback: number): number {
    return this.numbers(name)[0] ?? fallback;
  }

  /** The numerator and denominator of a tag's first value. */
  ratio(name: TagName): number[] {
    const { type, count = 0 } = this.entries.get(TAG[name]) ?? {};
    if (type !== FIELD.rational || count === 0) return [this.number(name, NaN), 1];
    const bytes = this.bytes(name);
    return [0, 4].map((start) => this.tiff.unsigned(bytes, start, 4));
  }

  text(name: TagName): string {
    return decodeText(this.bytes(name));
  }

  /** For a private tag, whose count and offset mean what its maker likes. */
  locate(name: TagName): { count: number; offset: number } | undefined {
    const { tiff } = this;
    const entry = this.entries.get(TAG[name]);
    return entry && { count: entry.count, offset: tiff.unsigned(entry.slot, 0, tiff.offsetBytes) };
  }

  private bytes(name: TagName): Buffer {
    const entry = this.entries.get(TAG[name]);
    if (!entry) return Buffer.alloc(0);
    const { file, offsetBytes } = this.tiff;
    const width = FIELD_BYTES[entry.type];
    const length = entry.count * width;
    if (!width || length > LONGEST_FIELD) throw file.damaged(`its tag ${TAG[name]} makes no sense`);
    if (length <= offsetBytes) return entry.slot.subarray(0, length);
    return file.read(this.tiff.unsigned(entry.slot, 0, offsetBytes), length);
  }
}
