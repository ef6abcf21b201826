import { readdirSync } from 'node:fs';
import path from 'node:path';
import { listSome } from '../core/display/numbers';
import { InputError } from '../core/input-error';
import { InputFile } from './files/input-file';
import { isFolder } from './files/is-folder';
import { CLUTTER, compareNaturally } from './files/names';
import { explaining } from './files/system-errors';
import { INSTRUMENT_FORMATS, PICTURE_FORMATS } from './formats';

/** Files that may hold pictures or spectra. */
const EITHER_ENDINGS = ['.spe', '.sif', '.mat', '.h5', '.hdf5', '.npz'];

const endingOf = (file: string): string => path.extname(file).toLowerCase();

/** A file that is named as a picture counts as one, so that a damaged frame is never passed over. */
function isPicture(file: string): boolean {
  if (PICTURE_FORMATS.some(({ endings }) => endings.includes(endingOf(file)))) return true;
  try {
    const input = new InputFile(file);
    const head = input.head();
    return PICTURE_FORMATS.some((format) => format.matches(head, input.size));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The ending of a format that can hold whatever a file holds, for a file of a kind that is not written. */
export function fittingEnding(file: string): string {
  if (isPicture(file)) return '.tif';
  return EITHER_ENDINGS.includes(endingOf(file)) ? '.fits' : '.csv';
}

const isMeasurement = (file: string): boolean =>
  INSTRUMENT_FORMATS.some(({ endings }) => endings.includes(endingOf(file)));

function listFolder(folder: string, warn?: (message: string) => void): string[] {
  const files = explaining('read', folder, () => readdirSync(folder))
    .filter((name) => !CLUTTER.test(name))
    .sort(compareNaturally)
    .map((name) => path.join(folder, name))
    .filter((file) => !isFolder(file));
  if (files.length === 0) {
    throw new InputError(`The folder ${folder} holds no files; name the folder that has the data.`);
  }
  const pictures = files.filter(isPicture);
  const dataEndings = new Set(
    (pictures.length > 0 ? pictures : files.filter(isMeasurement)).map(endingOf),
  );
  const isData = (file: string): boolean =>
    dataEndings.size === 0 || dataEndings.has(endingOf(file));
  const others = files.filter((file) => !isData(file)).map((file) => path.basename(file));
  if (others.length > 0)
    warn?.(
      `Left out of ${folder}, as not ${pictures.length > 0 ? 'pictures' : 'measurements'}: ${listSome(others)}.`,
    );
  return files.filter(isData);
}

/**
 * The files that `readDataset` would read for these paths, in order. A folder gives its files in
 * natural order, without system clutter or the notes that lie beside pictures.
 */
export async function listFiles(
  paths: readonly string[],
  warn?: (message: string) => void,
): Promise<string[]> {
  return paths.flatMap((location) => (isFolder(location) ? listFolder(location, warn) : location));
}
