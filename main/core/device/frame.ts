import { buf as crc32 } from 'crc-32';
import type { Shift } from '../data/dataset';

/** A converter's whole counts, or real numbers. */
export type Readings = Int32Array | Float64Array;

export interface FrameLayout {
  readonly readingCount: number;
  /** Absent for whole counts, which take half the room. */
  readonly readingType?: 'float64';
}

export interface FrameHeader extends FrameLayout {
  readonly sequence: number;
  /** The position's index in the plan. */
  readonly station: number;
  /** Milliseconds since 1970. */
  readonly time: number;
  /** As the stage reports it. */
  readonly position: Shift;
  /** Cells that reached their full well, where the device can tell. */
  readonly saturatedCells: number;
  /** Readings at the end of the converter's range. */
  readonly clippedReadings: number;
}

export interface Frame extends FrameHeader {
  readonly readings: Readings;
}

/** By the type of the readings. The magic number is "RVF" in ASCII, and the version as a digit. */
const VERSIONS = {
  int32: { magic: 0x31465652, array: Int32Array },
  float64: { magic: 0x32465652, array: Float64Array },
} as const;

const versionOf = ({ readingType }: FrameLayout): (typeof VERSIONS)[keyof typeof VERSIONS] =>
  VERSIONS[readingType ?? 'int32'];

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

export function frameBytes(layout: FrameLayout): number {
  return HEADER_BYTES + versionOf(layout).array.BYTES_PER_ELEMENT * layout.readingCount;
}

export function sameLayout(first: FrameLayout, second: FrameLayout): boolean {
  return first.readingCount === second.readingCount && first.readingType === second.readingType;
}

function readingsIn(bytes: Uint8Array, layout: FrameLayout): Readings {
  const { array } = versionOf(layout);
  return new array(
    bytes.buffer as ArrayBuffer,
    bytes.byteOffset + HEADER_BYTES,
    layout.readingCount,
  );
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
  frame: Omit<Frame, keyof FrameLayout>,
  checksum?: Checksum,
): Uint8Array<ArrayBuffer> {
  const readingType = frame.readings instanceof Float64Array ? 'float64' : undefined;
  const layout = { readingCount: frame.readings.length, readingType } as const;
  const bytes = new Uint8Array(frameBytes(layout));
  readingsIn(bytes, layout).set(frame.readings);
  const view = viewOf(bytes);
  view.setUint32(AT.magic, versionOf(layout).magic, true);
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
  const magic = view.getUint32(AT.magic, true);
  if (magic !== VERSIONS.int32.magic && magic !== VERSIONS.float64.magic) return undefined;
  if (view.getInt32(AT.headerChecksum, true) !== headerChecksum(bytes)) return undefined;
  return {
    sequence: view.getUint32(AT.sequence, true),
    station: view.getUint32(AT.station, true),
    readingCount: view.getUint32(AT.readingCount, true),
    readingType: magic === VERSIONS.float64.magic ? 'float64' : undefined,
    time: view.getFloat64(AT.time, true),
    position: { dx: view.getFloat64(AT.dx, true), dy: view.getFloat64(AT.dy, true) },
    saturatedCells: view.getUint32(AT.saturatedCells, true),
    clippedReadings: view.getUint32(AT.clippedReadings, true),
  };
}

/**
 * Gives undefined where any byte is damaged or missing. The readings share the memory of `bytes`,
 * which must start on a multiple of eight.
 */
export function parseFrame(bytes: Uint8Array, checksum?: Checksum): Frame | undefined {
  const header = parseHeader(bytes);
  if (!header || bytes.length !== frameBytes(header)) return undefined;
  const expected = viewOf(bytes).getInt32(AT.readingsChecksum, true);
  if (expected !== readingsChecksum(bytes, checksum)) return undefined;
  return { ...header, readings: readingsIn(bytes, header) };
}
