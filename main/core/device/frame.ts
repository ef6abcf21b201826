import { buf as crc32 } from 'crc-32';
import type { Shift } from '../data/dataset';

export interface FrameHeader {
  readonly sequence: number;
  /** The position's index in the plan. */
  readonly station: number;
  /** Milliseconds since 1970. */
  readonly time: number;
  /** As the stage reports it. */
  readonly position: Shift;
  readonly readingCount: number;
  /** Cells that reached their full well, where the device can tell. */
  readonly saturatedCells: number;
  /** Readings at the end of the converter's range. */
  readonly clippedReadings: number;
}

export interface Frame extends FrameHeader {
  /** In the converter's counts. */
  readonly readings: Int32Array;
}

/** "RVF1" in ASCII; the digit is the version of the layout. */
const MAGIC = 0x31465652;

/** Byte offsets. Every field is little-endian, as typed arrays are on all supported platforms. */
const AT = {
  magic: 0,
  sequence: 4,
  station: 8,
  readingCount: 12,
  time: 16,
  dx: 24,
  dy: 32,
  saturatedCells: 40,
  clippedReadings: 44,
  readingsChecksum: 56,
  headerChecksum: 60,
} as const;

export const HEADER_BYTES = 64;

export function frameBytes(readingCount: number): number {
  return HEADER_BYTES + Int32Array.BYTES_PER_ELEMENT * readingCount;
}

const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

const headerChecksum = (bytes: Uint8Array): number => crc32(bytes.subarray(0, AT.headerChecksum));

/** Any implementation of CRC-32, signed or not. */
export type Checksum = (bytes: Uint8Array) => number;

function readingsChecksum(bytes: Uint8Array, checksum: Checksum = crc32): number {
  return checksum(bytes.subarray(HEADER_BYTES)) | 0;
}

/** The bytes that a driver sends, and that a session stores unchanged. */
export function encodeFrame(
  frame: Omit<Frame, 'readingCount'>,
  checksum?: Checksum,
): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(frameBytes(frame.readings.length));
  new Int32Array(bytes.buffer, HEADER_BYTES).set(frame.readings);
  const view = viewOf(bytes);
  view.setUint32(AT.magic, MAGIC, true);
  view.setUint32(AT.sequence, frame.sequence, true);
  view.setUint32(AT.station, frame.station, true);
  view.setUint32(AT.readingCount, frame.readings.length, true);
  view.setFloat64(AT.time, frame.time, true);
  view.setFloat64(AT.dx, frame.position.dx, true);
  view.setFloat64(AT.dy, frame.position.dy, true);
  view.setUint32(AT.saturatedCells, frame.saturatedCells, true);
  view.setUint32(AT.clippedReadings, frame.clippedReadings, true);
  view.setInt32(AT.readingsChecksum, readingsChecksum(bytes, checksum), true);
  view.setInt32(AT.headerChecksum, headerChecksum(bytes), true);
  return bytes;
}

/** Reads the first `HEADER_BYTES` of a frame. Gives undefined where they are damaged. */
export function parseHeader(bytes: Uint8Array): FrameHeader | undefined {
  if (bytes.length < HEADER_BYTES) return undefined;
  const view = viewOf(bytes);
  if (view.getUint32(AT.magic, true) !== MAGIC) return undefined;
  if (view.getInt32(AT.headerChecksum, true) !== headerChecksum(bytes)) return undefined;
  return {
    sequence: view.getUint32(AT.sequence, true),
    station: view.getUint32(AT.station, true),
    readingCount: view.getUint32(AT.readingCount, true),
    time: view.getFloat64(AT.time, true),
    position: { dx: view.getFloat64(AT.dx, true), dy: view.getFloat64(AT.dy, true) },
    saturatedCells: view.getUint32(AT.saturatedCells, true),
    clippedReadings: view.getUint32(AT.clippedReadings, true),
  };
}

/**
 * Gives undefined where any byte is damaged or missing. The readings share the memory of `bytes`,
 * which must start on a multiple of four.
 */
export function parseFrame(bytes: Uint8Array, checksum?: Checksum): Frame | undefined {
  const header = parseHeader(bytes);
  if (!header || bytes.length !== frameBytes(header.readingCount)) return undefined;
  const expected = viewOf(bytes).getInt32(AT.readingsChecksum, true);
  if (expected !== readingsChecksum(bytes, checksum)) return undefined;
  const start = bytes.byteOffset + HEADER_BYTES;
  return { ...header, readings: new Int32Array(bytes.buffer, start, header.readingCount) };
}
