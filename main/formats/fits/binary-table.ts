import type { Grid } from '../grid';
import { checkSize } from '../limits';
import { bytesPerSample, interleave, roundingWarning, type StoredType } from '../pixels/samples';
import { symbolOf } from '../units';
import type { Unit } from './header';
import { decodeScaled } from './scaling';

export const MAX_FIELDS = 999;
/** Shorter arrays among single numbers are a catalogue's fluxes through several apertures. */
const SHORTEST_SPECTRUM = 32;
/** By the letter of a field's format. P and Q point into the heap that follows the rows. */
const FIELD_BITS: Readonly<Record<string, number>> = {
  ...{ X: 1, L: 8, A: 8, B: 8, I: 16, J: 32, K: 64 },
  ...{ E: 32, D: 64, C: 64, M: 128, P: 64, Q: 128 },
};
export const FIELD_TYPES: Readonly<Partial<Record<string, StoredType>>> = {
  B: 'uint8',
  I: 'int16',
  J: 'int32',
  K: 'int64',
  E: 'float32',
  D: 'float64',
};

export interface Field {
  /** From 1, as in the keywords. */
  readonly place: number;
  readonly name: string;
  readonly repeat: number;
  readonly letter: string;
  /** For a field that points into the heap, the letter of the elements there. */
  readonly heapLetter: string;
  /** Bytes from the start of the row. */
  readonly start: number;
}

export function readFields(unit: Unit): Field[] {
  const length = unit.count('TFIELDS');
  if (length > MAX_FIELDS) throw unit.file.damaged(`a table claims ${length} columns`);
  let end = 0;
  const fields = Array.from({ length }, (_, index) => {
    const place = index + 1;
    const [, digits, letter = '', heapLetter] =
      /^\s*(\d*)([A-Z])([A-Z]?)/.exec(unit.text(`TFORM${place}`) ?? '') ?? [];
    const [repeat, start] = [Number(digits || 1), end];
    end += Math.ceil((repeat * FIELD_BITS[letter]) / 8);
    return { place, name: unit.text(`TTYPE${place}`) ?? '', repeat, letter, heapLetter, start };
  });
  if (end !== unit.count('NAXIS1'))
    throw unit.file.damaged("a table's columns do not fill its rows");
  return fields;
}

export interface Table {
  /** Where the cells are arrays, those of one row follow those of the row before. */
  readonly grid: Grid;
  readonly spectrumCount: number;
}

/** The numeric columns of a table. Equally long arrays, as in many spectra, come before single numbers. */
export function readTable(unit: Unit, warn: (message: string) => void): Table | undefined {
  const { file } = unit;
  const [rowBytes, rowCount] = [unit.count('NAXIS1'), unit.count('NAXIS2')];
  const numeric = readFields(unit).filter(({ letter }) => FIELD_TYPES[letter]);
  const longest = Math.max(1, ...numeric.map((field) => field.repeat));
  const arrayCount = numeric.filter((field) => field.repeat === longest).length;
  const holdsSpectra =
    arrayCount > 1 && (longest >= SHORTEST_SPECTRUM || arrayCount === numeric.length);
  const repeat = rowCount === 1 || holdsSpectra ? longest : 1;
  const fields = numeric.filter((field) => field.repeat === repeat);
  if (fields.length === 0 || rowCount === 0) return undefined;
  const size = { width: fields.length, height: rowCount * repeat };
  checkSize(file, size);
  const rows = file.read(unit.dataOffset, rowBytes * rowCount);
  const columns = fields.map(({ place, letter, start }) => {
    const stored = FIELD_TYPES[letter] ?? 'uint8';
    const cellBytes = repeat * bytesPerSample(stored);
    const bytes = Buffer.alloc(rowCount * cellBytes);
    for (let row = 0; row < rowCount; row++) {
      rows.copy(bytes, row * cellBytes, row * rowBytes + start, row * rowBytes + start + cellBytes);
    }
    const [zero, step] = [unit.number(`TZERO${place}`, 0), unit.number(`TSCAL${place}`, 1)];
    const scaling = { stored, zero, step, blank: unit.hint(`TNULL${place}`) };
    return Float64Array.from(decodeScaled(bytes, scaling, () => warn(roundingWarning(file.name))));
  });
  const names = fields.map(({ name, place }) => {
    const unitName = unit.text(`TUNIT${place}`);
    return unitName ? `${name} [${symbolOf(unitName)}]` : name;
  });
  const values = Float64Array.from(interleave(columns));
  const grid = { ...size, values, names, places: fields.map(({ place }) => place), metadata: {} };
  return { grid, spectrumCount: repeat > 1 ? rowCount : 1 };
}
