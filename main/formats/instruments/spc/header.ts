// Galactic (Thermo GRAMS) SPC, in its new format of either byte order and in the old one.
import { textIn } from '../../files/input-file';
import { MAX_PIXELS } from '../../limits';
import { looksLikeText } from '../../text/encoding';

const VERSION = { littleEndian: 0x4b, bigEndian: 0x4c, old: 0x4d };
const HEADER_BYTES = 512;
/** The old header ends with the first subfile's own. */
const OLD_HEADER_BYTES = 224;
export const SUBHEADER_BYTES = 32;
const HIGHEST_X_TYPE = 30;
const DOUBLE_INTERFEROGRAM = 255;

export const FLAG = {
  shortValues: 0x01,
  multiple: 0x04,
  randomZ: 0x08,
  unevenZ: 0x10,
  labelled: 0x20,
  ownAxes: 0x40,
  listedX: 0x80,
};

export interface SpcHeader {
  readonly flags: number;
  readonly isOld: boolean;
  readonly bigEndian: boolean;
  readonly length: number;
  readonly exponent: number;
  /** Where each subfile has its own axis, the offset of their directory, or 0. */
  readonly points: number;
  readonly first: number;
  readonly last: number;
  /** The old format does not state it. */
  readonly subfileCount?: number;
  readonly types: { readonly x: number; readonly y: number; readonly z: number };
  /** Of x, y and z. Each may be empty. */
  readonly labels: readonly string[];
  readonly comment: string;
  readonly instrument?: string;
  readonly logOffset: number;
}

const labelsIn = (head: Buffer, offset: number): string[] =>
  head
    .toString('latin1', offset, offset + 30)
    .split('\0', 3)
    .map((label) => label.trim());

function oldHeader(head: Buffer): SpcHeader {
  return {
    ...{ flags: head[0] & ~(FLAG.ownAxes | FLAG.listedX), isOld: true, bigEndian: false },
    length: OLD_HEADER_BYTES,
    exponent: head.readInt8(2),
    points: head.readFloatLE(4),
    first: head.readFloatLE(8),
    last: head.readFloatLE(12),
    types: { x: head[16], y: head[17], z: head[19] >> 4 },
    labels: labelsIn(head, 194),
    comment: textIn(head, 64, 130),
    logOffset: 0,
  };
}

export function parseHeader(head: Buffer): SpcHeader {
  if (head[1] === VERSION.old) return oldHeader(head);
  const little = head[1] === VERSION.littleEndian;
  const view = new DataView(head.buffer, head.byteOffset, head.length);
  return {
    ...{ flags: head[0], isOld: false, bigEndian: !little },
    length: HEADER_BYTES,
    exponent: head.readInt8(3),
    points: view.getUint32(4, little),
    first: view.getFloat64(8, little),
    last: view.getFloat64(16, little),
    subfileCount: view.getUint32(24, little),
    types: { x: head[28], y: head[29], z: head[30] },
    labels: labelsIn(head, 218),
    comment: textIn(head, 88, 130),
    instrument: textIn(head, 45, 9),
    logOffset: view.getUint32(248, little),
  };
}

/** The signature is a single byte, so the rest of the header has to make sense too. */
export function isSpc(head: Buffer): boolean {
  const least = head[1] === VERSION.old ? OLD_HEADER_BYTES + SUBHEADER_BYTES : HEADER_BYTES;
  if (head.length < least || !Object.values(VERSION).includes(head[1])) return false;
  if (looksLikeText(head.subarray(0, least))) return false;
  const { flags, points, first, last, types } = parseHeader(head);
  const isCount =
    Number.isInteger(points) && points < MAX_PIXELS && (points > 0 || (flags & FLAG.ownAxes) > 0);
  const isKnownType = types.x <= HIGHEST_X_TYPE || types.x === DOUBLE_INTERFEROGRAM;
  return isCount && isKnownType && Number.isFinite(last - first);
}
