import { constants, inflateRawSync, inflateSync, type ZlibOptions } from 'node:zlib';
import { DEFLATE_RATIO } from '../limits';
import { InputFile } from './input-file';

/** What is compressed in one piece has to be unpacked in one piece. */
const MAX_UNPACKED_BYTES = 2 ** 31 - 1;
/** Deflate grows what it cannot compress by far less than this. */
const WORST_GROWTH = 2;
const SPARE_BYTES = 1024;

/** A member of an archive or a block of a file, read as a file of its own under the same name. */
class FilePart extends InputFile {
  constructor(
    whole: InputFile,
    size: number,
    private readonly source: (offset: number, length: number) => Buffer,
  ) {
    super(whole.location, size);
  }

  override read(offset: number, length: number): Buffer {
    this.require(offset, length);
    return this.source(offset, length);
  }
}

export function partAt(whole: InputFile, start: number, size: number): InputFile {
  whole.require(start, size);
  return new FilePart(whole, size, (offset, length) => whole.read(start + offset, length));
}

/** A stream of Deflate data in a file. */
export interface Packed {
  readonly start: number;
  readonly length: number;
  /** It has zlib's header and checksum around it. */
  readonly isWrapped: boolean;
}

function inflate(
  file: InputFile,
  bytes: Buffer,
  { isWrapped }: Packed,
  options: ZlibOptions,
): Buffer {
  try {
    return (isWrapped ? inflateSync : inflateRawSync)(bytes, options);
  } catch {
    throw file.damaged('its compressed data cannot be unpacked');
  }
}

/** At least the first `wanted` bytes, if there are so many, without unpacking the rest. */
export function unpackStart(file: InputFile, packed: Packed, wanted: number): Buffer {
  const bytes = file.read(
    packed.start,
    Math.min(packed.length, WORST_GROWTH * wanted + SPARE_BYTES),
  );
  return inflate(file, bytes, packed, { finishFlush: constants.Z_SYNC_FLUSH });
}

/** Headers are read from the start alone, so listing a file's arrays never unpacks their data. */
export function packedPart(
  file: InputFile,
  packed: Packed,
  size: number,
  verify?: (bytes: Buffer) => void,
): InputFile {
  file.require(packed.start, packed.length);
  if (size > DEFLATE_RATIO * packed.length)
    throw file.damaged('it claims more than its compressed data hold');
  let start: Buffer | undefined;
  let whole: Buffer | undefined;
  const unpack = (): Buffer => {
    if (Math.max(size, packed.length) > MAX_UNPACKED_BYTES) {
      throw file.refusal(
        'has a compressed array of over 2 GB; save it uncompressed, or as HDF5 or NPY',
      );
    }
    const bytes = inflate(file, file.read(packed.start, packed.length), packed, {
      maxOutputLength: size + SPARE_BYTES,
    });
    if (bytes.length < size) throw file.damaged('its compressed data end early');
    verify?.(bytes);
    return bytes;
  };
  return new FilePart(file, size, (offset, length) => {
    const end = offset + length;
    // A small part is unpacked whole, which also checks it.
    const isHeader = end <= SPARE_BYTES && size > SPARE_BYTES;
    if (isHeader && !whole) start ??= unpackStart(file, packed, SPARE_BYTES);
    const bytes = whole ?? (isHeader && start && end <= start.length ? start : (whole = unpack()));
    const copy = Buffer.allocUnsafeSlow(length);
    bytes.copy(copy, 0, offset, end);
    return copy;
  });
}
