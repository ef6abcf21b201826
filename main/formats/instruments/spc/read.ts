import type { Axis, Dataset } from '../../../core/data/dataset';
import { sum } from '../../../core/numeric/statistics';
import type { InputFile } from '../../files/input-file';
import { checkSize, MAX_PIXELS } from '../../limits';
import { decodeSamples } from '../../pixels/samples';
import { countingAxis, setOf } from '../../spectra/set';
import { readSettings } from '../../text/headings';
import { checkSpectrumCount, notesOf, readSamples, shortNumber } from '../common';
import { axesOf } from './axes';
import { FLAG, parseHeader, SUBHEADER_BYTES, type SpcHeader } from './header';

/** In place of an exponent, this marks floating-point values. */
const FLOATING = -128;
const DIRECTORY_ENTRY_BYTES = 12;
const LOG_HEADER_BYTES = 64;
const LONGEST_LOG = 2 ** 16;

/** One spectrum of a file. */
interface Subfile {
  readonly points: number;
  readonly exponent: number;
  readonly z: number;
  /** Of its own x values, if it has any. */
  readonly axisOffset: number;
  readonly valuesOffset: number;
  readonly end: number;
}

const valueBytes = ({ flags }: SpcHeader, exponent: number): number =>
  exponent !== FLOATING && flags & FLAG.shortValues ? 2 : 4;

function readWord(file: InputFile, header: SpcHeader, offset: number): number {
  return readSamples(file, offset, 1, 'uint32', header.bigEndian)[0];
}

function readSubfile(file: InputFile, header: SpcHeader, start: number): Subfile {
  const { flags } = header;
  const lead = new DataView(file.read(start, SUBHEADER_BYTES).buffer);
  const hasOwnExponent = flags & FLAG.multiple && header.exponent !== FLOATING;
  const exponent = hasOwnExponent ? lead.getInt8(1) : header.exponent;
  const points = flags & FLAG.ownAxes ? lead.getUint32(16, !header.bigEndian) : header.points;
  const axisOffset = start + SUBHEADER_BYTES;
  const valuesOffset = axisOffset + (flags & FLAG.ownAxes ? 4 * points : 0);
  const end = valuesOffset + points * valueBytes(header, exponent);
  file.require(start, end - start);
  return {
    points,
    exponent,
    z: lead.getFloat32(4, !header.bigEndian),
    axisOffset,
    valuesOffset,
    end,
  };
}

/** Subfiles follow one another, unless a directory says where they are. */
function listSubfiles(file: InputFile, header: SpcHeader): Subfile[] {
  const { flags, points, length } = header;
  const hasAxis = flags & FLAG.listedX && !(flags & FLAG.ownAxes);
  const directory = flags & FLAG.ownAxes ? points : 0;
  const count = flags & FLAG.multiple ? header.subfileCount : 1;
  const subfiles: Subfile[] = [];
  let next = length + (hasAxis ? 4 * points : 0);
  while (count === undefined ? next + SUBHEADER_BYTES < file.size : subfiles.length < count) {
    const entry = directory + DIRECTORY_ENTRY_BYTES * subfiles.length;
    const subfile = readSubfile(file, header, directory ? readWord(file, header, entry) : next);
    checkSpectrumCount(file, subfiles.push(subfile));
    next = subfile.end;
  }
  return subfiles;
}

/** Fixed-point values are fractions of their word, times a power of two. */
function readValues(
  file: InputFile,
  header: SpcHeader,
  { points, exponent, valuesOffset }: Subfile,
): Float64Array {
  const width = valueBytes(header, exponent);
  const bytes = file.read(valuesOffset, points * width);
  if (exponent === FLOATING)
    return Float64Array.from(decodeSamples(bytes, 'float32', header.bigEndian));
  // The old format has the high half of each word first, and each half little-endian.
  const hasSwappedHalves = header.isOld && width === 4;
  const ordered = hasSwappedHalves ? bytes.swap16() : bytes;
  const stored = decodeSamples(
    ordered,
    width === 2 ? 'int16' : 'int32',
    header.bigEndian || hasSwappedHalves,
  );
  return Float64Array.from(stored, (value) => value * 2 ** (exponent - 8 * width));
}

function readAxes(
  file: InputFile,
  header: SpcHeader,
  subfiles: readonly Subfile[],
): Float64Array[] {
  const { flags, points, first, last, length, bigEndian } = header;
  const listedAt = (offset: number, count: number): Float64Array =>
    Float64Array.from(readSamples(file, offset, count, 'float32', bigEndian));
  if (flags & FLAG.ownAxes) {
    if (sum(subfiles.map((subfile) => subfile.points)) > MAX_PIXELS) {
      throw file.refusal('has over 100 million x values; export a part of it');
    }
    return subfiles.map((subfile) => listedAt(subfile.axisOffset, subfile.points));
  }
  checkSize(file, { width: points, height: 1 });
  if (flags & FLAG.listedX) return [listedAt(length, points)];
  return [
    countingAxis(points).map((index) => first + (index * (last - first)) / Math.max(points - 1, 1)),
  ];
}

/** Only files with uneven steps are sure to state the z of every subfile. */
function namesOf(
  { flags }: SpcHeader,
  subfiles: readonly Subfile[],
  { label, unit = '' }: Axis,
): string[] | undefined {
  if (!(flags & (FLAG.unevenZ | FLAG.randomZ))) return undefined;
  return subfiles.map(({ z }) => `${label} = ${shortNumber(z)} ${unit}`.trim());
}

/** The instrument's settings. A log that points outside the file is no reason to refuse the data. */
function readLog(file: InputFile, header: SpcHeader): Record<string, string> {
  const { logOffset } = header;
  if (logOffset === 0 || logOffset + LOG_HEADER_BYTES > file.size) return {};
  const start = logOffset + readWord(file, header, logOffset + 8);
  if (start >= file.size) return {};
  return readSettings(file.text(start, Math.min(file.size - start, LONGEST_LOG)).split(/[\r\n]+/));
}

export function read(file: InputFile): Dataset {
  const header = parseHeader(file.head());
  const subfiles = listSubfiles(file, header);
  const { x: xAxis, y: yAxis, z: zAxis } = axesOf(header);
  const stated = notesOf({ Comment: header.comment, Instrument: header.instrument });
  const layout = {
    count: subfiles.length,
    x: readAxes(file, header, subfiles),
    xAxis,
    yAxis,
    names: namesOf(header, subfiles, zAxis),
    metadata: { notes: { ...readLog(file, header), ...stated, Format: 'Galactic SPC' } },
  };
  return setOf(file, layout, (index) => readValues(file, header, subfiles[index]));
}
