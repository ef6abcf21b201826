import type { InputFile } from '../files/input-file';
import { bytesPerSample, decodeSamples, type StoredType } from '../pixels/samples';
import type { Samples } from '../../core/data/raster';

/** A set's axes and names are held in memory, although its values are not. */
const MAX_SPECTRA = 2 ** 22;
const SINGLE_DIGITS = 7;

export function checkSpectrumCount(file: InputFile, count: number): void {
  if (count > MAX_SPECTRA) throw file.refusal('has over 4 million spectra; export a part of it');
}

/** Little-endian samples, unless told otherwise. */
export function readSamples(
  file: InputFile,
  offset: number,
  count: number,
  type: StoredType,
  bigEndian = false,
): Samples {
  return decodeSamples(file.read(offset, count * bytesPerSample(type)), type, bigEndian);
}

/** A calibration polynomial, from its constant term, at each pixel. */
export function polynomialAt(coefficients: readonly number[], pixels: Float64Array): Float64Array {
  return pixels.map((pixel) => coefficients.reduceRight((value, term) => value * pixel + term, 0));
}

/** A number that was stored in single precision, without the digits that widening adds. */
export const shortNumber = (value: number): number => Number(value.toPrecision(SINGLE_DIGITS));

/** Notes from the facts that a file states. Empty text and zero mean that it does not. */
export function notesOf(
  facts: Readonly<Record<string, string | number | undefined>>,
): Record<string, string> {
  const stated = Object.entries(facts).filter(([, value]) => value);
  const textOf = (value: unknown): string =>
    `${typeof value === 'number' ? shortNumber(value) : value}`;
  return Object.fromEntries(stated.map(([name, value]) => [name, textOf(value)]));
}

/** Whether the polynomial is x itself, as an uncalibrated camera states it. */
export const isIdentity = (coefficients: readonly number[]): boolean =>
  coefficients.every((value, term) => value === Number(term === 1));

/** The middle of each binned group, in the detector's own pixels. */
export function binCentres(count: number, first: number, binning: number): Float64Array {
  return Float64Array.from(
    { length: count },
    (_, bin) => first + bin * binning + (binning - 1) / 2,
  );
}
