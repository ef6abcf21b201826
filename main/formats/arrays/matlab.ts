// MATLAB's level 5 files, of versions 5 to 7, after MathWorks' "MAT-File Format".
import type { Dataset } from '../../core/data/dataset';
import type { Samples, SampleType } from '../../core/data/raster';
import { textIn, type InputFile } from '../files/input-file';
import { packedPart, unpackStart } from '../files/part';
import type { Reading } from '../format';
import {
  bytesPerSample,
  convertSamples,
  decodeSamples,
  interleave,
  product,
  roundingWarning,
  type StoredType,
} from '../pixels/samples';
import type { NumericArray, Variable } from './array';
import { readVariables } from './variables';

const HEADER_BYTES = 128;
const TAG_BYTES = 8;
const ELEMENT = { matrix: 14, compressed: 15 };
const CLASS = { cell: 1, structure: 2 };
const COMPLEX_FLAG = 0x800;
const MAX_DEPTH = 8;
const MAX_VARIABLES = 2 ** 14;
const LONGEST_FIELD = 2 ** 20;

const STORED_TYPES: Readonly<Partial<Record<number, StoredType>>> = {
  ...{ 1: 'int8', 2: 'uint8', 3: 'int16', 4: 'uint16', 5: 'int32', 6: 'uint32' },
  ...{ 7: 'float32', 9: 'float64', 12: 'int64', 13: 'uint64' },
};
/** By an array's class. MATLAB stores doubles in a narrower type where they all fit. */
const CLASS_TYPES: Readonly<Partial<Record<number, SampleType>>> = {
  ...{ 6: 'float64', 7: 'float32', 8: 'int8', 9: 'uint8', 10: 'int16', 11: 'uint16' },
  ...{ 12: 'int32', 13: 'uint32', 14: 'float64', 15: 'float64' },
};

interface Source {
  readonly file: InputFile;
  readonly bigEndian: boolean;
  warn(message: string): void;
}

interface Element {
  readonly type: number;
  readonly start: number;
  readonly length: number;
  /** Of the next element's tag. */
  readonly next: number;
}

const wordsIn = (bytes: Buffer, bigEndian: boolean): Samples =>
  decodeSamples(bytes.subarray(0, bytes.length & ~3), 'uint32', bigEndian);

function elementAt({ file, bigEndian }: Source, offset: number): Element {
  const [first, length] = wordsIn(file.read(offset, TAG_BYTES), bigEndian);
  // Up to four bytes of data share the tag, with their length in the upper half of the first word.
  if (first >>> 16)
    return {
      type: first & 0xffff,
      start: offset + 4,
      length: Math.min(first >>> 16, 4),
      next: offset + TAG_BYTES,
    };
  const start = offset + TAG_BYTES;
  file.require(start, length);
  const padded = first === ELEMENT.compressed ? length : TAG_BYTES * Math.ceil(length / TAG_BYTES);
  return { type: first, start, length, next: start + padded };
}

function contentOf({ file }: Source, { start, length }: Element): Buffer {
  if (length > LONGEST_FIELD) throw file.damaged("an array's header is impossibly long");
  return file.read(start, length);
}

function openArray(source: Source, shape: number[], flags: number, offset: number): NumericArray {
  const { file, bigEndian, warn } = source;
  const sampleType = CLASS_TYPES[flags & 0xff] ?? 'float64';
  const real = elementAt(source, offset);
  const parts = flags & COMPLEX_FLAG ? [real, elementAt(source, real.next)] : [real];
  const readers = parts.map(({ type, start, length }) => {
    const stored = STORED_TYPES[type];
    const width = stored ? bytesPerSample(stored) : NaN;
    if (!stored || length !== width * product(shape))
      throw file.damaged("an array's data do not match its size");
    return (first: number, count: number): Samples => {
      const bytes = file.read(start + first * width, count * width);
      const samples = decodeSamples(bytes, stored, bigEndian, () =>
        warn(roundingWarning(file.name)),
      );
      return convertSamples(samples, sampleType);
    };
  });
  const read = (first: number, count: number): Samples =>
    interleave(readers.map((reader) => reader(first / parts.length, count / parts.length)));
  return { shape, sampleType, read, complex: parts.length > 1, order: 'matlab' };
}

/** What each member of a cell array or a structure adds to its name, and where the members start. */
function membersOf(
  source: Source,
  kind: number,
  count: number,
  offset: number,
): { suffixOf(index: number): string; start: number } {
  if (kind === CLASS.cell) return { suffixOf: (index) => `{${index + 1}}`, start: offset };
  const widthElement = elementAt(source, offset);
  const namesElement = elementAt(source, widthElement.next);
  const width = wordsIn(contentOf(source, widthElement), source.bigEndian)[0] || 1;
  const names = contentOf(source, namesElement);
  const fieldCount = Math.max(1, Math.floor(names.length / width));
  const suffixOf = (index: number): string => {
    const place = count > 1 ? `(${Math.floor(index / fieldCount) + 1})` : '';
    return `${place}.${textIn(names, (index % fieldCount) * width, width)}`;
  };
  return { suffixOf, start: namesElement.next };
}

/** The numeric arrays in a matrix element. Text, sparse arrays, tables and other objects have none. */
function* variablesIn(
  source: Source,
  matrix: Element,
  path: string,
  depth: number,
): Generator<Variable> {
  if (matrix.type !== ELEMENT.matrix || matrix.length === 0 || depth > MAX_DEPTH) return;
  const flagsElement = elementAt(source, matrix.start);
  const [flags = 0] = wordsIn(contentOf(source, flagsElement), source.bigEndian);
  const kind = flags & 0xff;
  if (!CLASS_TYPES[kind] && !Object.values(CLASS).includes(kind)) return;
  const sides = elementAt(source, flagsElement.next);
  const label = elementAt(source, sides.next);
  const shape = [...wordsIn(contentOf(source, sides), source.bigEndian)];
  const name = path + textIn(contentOf(source, label));
  // The data of objects lie at the end of the file, as an array with no name.
  if (name === '') return;
  if (CLASS_TYPES[kind])
    return yield { name, shape, open: () => openArray(source, shape, flags, label.next) };
  const { suffixOf, start } = membersOf(source, kind, product(shape), label.next);
  for (let index = 0, offset = start; offset < matrix.start + matrix.length; index++) {
    const member = elementAt(source, offset);
    yield* variablesIn(source, member, name + suffixOf(index), depth + 1);
    offset = member.next;
  }
}

/** A compressed element holds one other element, whose tag gives its size. */
function unpacked(source: Source, { start, length }: Element): Source {
  const { file, bigEndian } = source;
  const packed = { start, length, isWrapped: true };
  const [, size] = wordsIn(unpackStart(file, packed, TAG_BYTES).subarray(0, TAG_BYTES), bigEndian);
  if (size === undefined) throw file.damaged('a compressed array is empty');
  return { ...source, file: packedPart(file, packed, TAG_BYTES + size) };
}

export function readMatlab(file: InputFile, reading: Reading): Dataset {
  const source = { file, bigEndian: file.text(HEADER_BYTES - 2, 2) === 'MI', warn: reading.warn };
  const variables: Variable[] = [];
  for (let offset = HEADER_BYTES; offset < file.size;) {
    const element = elementAt(source, offset);
    const inner = element.type === ELEMENT.compressed ? unpacked(source, element) : source;
    for (const variable of variablesIn(
      inner,
      inner === source ? element : elementAt(inner, 0),
      '',
      0,
    )) {
      if (variables.push(variable) > MAX_VARIABLES)
        throw file.refusal('has too many arrays; save the one that is wanted');
    }
    offset = element.next;
  }
  return readVariables(file, variables, reading);
}
