import type { SampleType } from '../../core/data/raster';
import type { InputFile } from '../files/input-file';
import { bytesPerSample, product, storedTypeOf, type StoredType } from '../pixels/samples';
import { quote } from '../wording';

export const MAGIC = '\x93NUMPY';
const ALIGNMENT = 64;
const LONGEST_HEADER = 2 ** 16;
const NUMBER_TYPE = /^([<>|=]?)([buifc])(\d+)$/;
const RECORDS = 'named fields';
const KINDS = { b: 'uint', u: 'uint', i: 'int', f: 'float', c: 'float' } as const;

export interface Header {
  /** The element type in NumPy's notation, such as `<f4`. */
  readonly descriptor: string;
  readonly shape: readonly number[];
  readonly columnMajor: boolean;
  readonly dataOffset: number;
}

export interface ArrayHeader extends Header {
  /** For a complex array, the type of each part. */
  readonly type: StoredType;
  readonly complex: boolean;
  readonly bigEndian: boolean;
  readonly byteLength: number;
}

export function readHeader(file: InputFile, start: number): Header {
  const lead = file.read(start, 12);
  const lengthBytes = lead[6] === 1 ? 2 : 4;
  const length = lead.readUIntLE(8, lengthBytes);
  if (length > LONGEST_HEADER) throw file.damaged('its array header is too long');
  const textOffset = start + 8 + lengthBytes;
  const text = file.read(textOffset, length).toString('latin1');
  const hasFields = /['"]descr['"]\s*:\s*\[/.test(text);
  const descriptor = hasFields ? RECORDS : /['"]descr['"]\s*:\s*['"]([^'"]*)['"]/.exec(text)?.[1];
  const order = /['"]fortran_order['"]\s*:\s*(True|False)/.exec(text)?.[1];
  const sides = /['"]shape['"]\s*:\s*\(([\d\s,L]*)\)/.exec(text)?.[1];
  if (descriptor === undefined || order === undefined || sides === undefined) {
    throw file.damaged('its array header cannot be read');
  }
  const shape = (sides.match(/\d+/g) ?? []).map(Number);
  return { descriptor, shape, columnMajor: order === 'True', dataOffset: textOffset + length };
}

export const holdsNumbers = ({ descriptor }: Header): boolean => NUMBER_TYPE.test(descriptor);

/** The file's first array, checked against the file's length. */
export function readArrayHeader(file: InputFile): ArrayHeader {
  const header = readHeader(file, 0);
  const [, order, kind, bytes] = NUMBER_TYPE.exec(header.descriptor) ?? [];
  const complex = kind === 'c';
  const bits = Number(bytes) * (complex ? 4 : 8);
  const type = kind ? storedTypeOf(KINDS[kind as keyof typeof KINDS], bits) : undefined;
  if (!type) {
    const { descriptor } = header;
    const feature = descriptor === RECORDS ? RECORDS : `elements of type ${quote(descriptor)}`;
    throw file.unsupported(feature, 'save a plain array of numbers');
  }
  const byteLength = product(header.shape) * Number(bytes);
  if (!byteLength) throw file.refusal('holds an empty array; save it again with its data');
  file.require(header.dataOffset, byteLength);
  return { ...header, type, complex, bigEndian: order === '>', byteLength };
}

export function descriptorOf(type: SampleType): string {
  const bytes = bytesPerSample(type);
  return `${bytes === 1 ? '|' : '<'}${type[0]}${bytes}`;
}

export function encodeHeader(descriptor: string, shape: readonly number[]): Buffer {
  const sides = shape.join(', ') + (shape.length === 1 ? ',' : '');
  const text = `{'descr': '${descriptor}', 'fortran_order': False, 'shape': (${sides}), }`;
  const leadBytes = 10;
  const header = Buffer.alloc(
    Math.ceil((leadBytes + text.length + 1) / ALIGNMENT) * ALIGNMENT,
    ' ',
  );
  header.write(`${MAGIC}\x01\x00`, 'latin1');
  header.writeUInt16LE(header.length - leadBytes, 8);
  header.write(text, leadBytes);
  header.write('\n', header.length - 1);
  return header;
}
