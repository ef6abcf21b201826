// The directory of a ZIP archive, after PKWARE's APPNOTE. Members are read in place, one at a time.
import { buf as crc32 } from 'crc-32';
import { startsWith, type InputFile } from '../files/input-file';
import { packedPart, partAt } from '../files/part';

const SIGNATURE = { entry: 'PK\x01\x02', end: 'PK\x05\x06', longEndLocator: 'PK\x06\x07' };
const BYTES = { localHeader: 30, entry: 46, end: 22, longEndLocator: 20, longEnd: 56 };
const LONGEST_COMMENT = 2 ** 16;
const LONGEST_DIRECTORY = 2 ** 24;
const METHOD = { stored: 0, deflate: 8 };
const ENCRYPTED = 1;
/** In a field of 32 bits, this says that the value is in the ZIP64 extension. */
const ELSEWHERE = 0xffffffff;
const ZIP64 = 1;
/** A larger member that is stored as it is stays on the disk, and so is not checked. */
const LARGEST_CHECKED = 2 ** 26;

/** By name, what opens each member. */
export type Archive = ReadonlyMap<string, () => InputFile>;

function readDirectory(file: InputFile): Buffer {
  const start = Math.max(0, file.size - BYTES.end - LONGEST_COMMENT);
  const tail = file.read(start, file.size - start);
  const end = tail.lastIndexOf(SIGNATURE.end, -BYTES.end, 'latin1');
  if (end < 0) throw file.cutOff('its list of contents is missing');
  let [length, offset] = [tail.readUInt32LE(end + 12), tail.readUInt32LE(end + 16)];
  const locator = end - BYTES.longEndLocator;
  if (locator >= 0 && startsWith(tail, SIGNATURE.longEndLocator, locator)) {
    const record = file.read(Number(tail.readBigUInt64LE(locator + 8)), BYTES.longEnd);
    [length, offset] = [40, 48].map((field) => Number(record.readBigUInt64LE(field)));
  }
  if (length > LONGEST_DIRECTORY) throw file.refusal('has too many members; unpack it first');
  return file.read(offset, length);
}

/** The values that stand in an entry's ZIP64 extension. */
function longValues(extras: Buffer): number[] {
  for (let start = 0; start + 4 <= extras.length; start += 4 + extras.readUInt16LE(start + 2)) {
    if (extras.readUInt16LE(start) !== ZIP64) continue;
    const values = extras.subarray(start + 4, start + 4 + extras.readUInt16LE(start + 2));
    return Array.from({ length: values.length >> 3 }, (_, i) =>
      Number(values.readBigUInt64LE(8 * i)),
    );
  }
  return [];
}

function openMember(file: InputFile, entry: Buffer, extras: Buffer): InputFile {
  const long = longValues(extras);
  const [size, length, offset] = [24, 20, 42]
    .map((field) => entry.readUInt32LE(field))
    .map((value) => (value === ELSEWHERE ? (long.shift() ?? value) : value));
  const method = entry.readUInt16LE(10);
  if (entry.readUInt16LE(8) & ENCRYPTED)
    throw file.unsupported('a password', 'save it without one');
  if (!Object.values(METHOD).includes(method))
    throw file.unsupported(`ZIP compression ${method}`, 'unpack it first');
  const local = file.read(offset, BYTES.localHeader);
  const start = offset + BYTES.localHeader + local.readUInt16LE(26) + local.readUInt16LE(28);
  const verify = (bytes: Buffer): void => {
    if (crc32(bytes) !== entry.readInt32LE(16)) throw file.damaged('a checksum does not match');
  };
  if (method === METHOD.deflate)
    return packedPart(file, { start, length, isWrapped: false }, size, verify);
  if (size <= LARGEST_CHECKED) verify(file.read(start, size));
  return partAt(file, start, size);
}

export function readArchive(file: InputFile): Archive {
  const directory = readDirectory(file);
  const members = new Map<string, () => InputFile>();
  for (let start = 0; start + BYTES.entry <= directory.length;) {
    if (!startsWith(directory, SIGNATURE.entry, start))
      throw file.damaged('its list of contents cannot be read');
    const entry = directory.subarray(start, start + BYTES.entry);
    const nameEnd = start + BYTES.entry + entry.readUInt16LE(28);
    const extras = directory.subarray(nameEnd, nameEnd + entry.readUInt16LE(30));
    members.set(directory.toString('utf8', start + BYTES.entry, nameEnd), () =>
      openMember(file, entry, extras),
    );
    start = nameEnd + extras.length + entry.readUInt16LE(32);
  }
  return members;
}
