import type { Dataset } from '../../core/data/dataset';
import { parseAnnotation } from '../annotation';
import type { NumericArray } from '../arrays/array';
import { interpretArray } from '../arrays/interpret';
import { startsWith, type InputFile } from '../files/input-file';
import type { Reading } from '../format';
import { bytesPerSample, decodeSamples, roundingWarning, widenedType } from '../pixels/samples';
import { MAGIC, readArrayHeader, readHeader } from './header';

/** The text of a second array in the file, which `numpy.load` passes over. */
export function readAnnotation(file: InputFile): string | undefined {
  const array = readArrayHeader(file);
  const end = array.dataOffset + array.byteLength;
  if (file.size - end < 64 || !startsWith(file.read(end, MAGIC.length), MAGIC)) return undefined;
  const { descriptor, dataOffset } = readHeader(file, end);
  const length = /^\|S(\d{1,8})$/.exec(descriptor)?.[1];
  return length && file.read(dataOffset, Number(length)).toString('latin1');
}

export function openArray(file: InputFile, { warn }: Reading): NumericArray {
  const { shape, type, dataOffset, bigEndian, complex, columnMajor } = readArrayHeader(file);
  const width = bytesPerSample(type);
  return {
    shape,
    complex,
    sampleType: widenedType(type),
    order: columnMajor ? 'columns' : 'rows',
    read(start, count) {
      const bytes = file.read(dataOffset + start * width, count * width);
      return decodeSamples(bytes, type, bigEndian, () => warn(roundingWarning(file.name)));
    },
  };
}

export function readNpy(file: InputFile, reading: Reading): Dataset {
  return interpretArray(
    file,
    openArray(file, reading),
    reading,
    parseAnnotation(readAnnotation(file)),
  );
}
