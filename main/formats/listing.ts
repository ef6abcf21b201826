import { readdirSync } from 'node:fs';
import path from 'node:path';
import { listSome } from '../core/display/numbers';
import { InputError } from '../core/input-error';
import { InputFile } from './files/input-file';
import { isFolder } from './files/is-folder';
import { explaining } from './files/system-errors';
import { BINARY_FORMATS } from './formats';

export { isFolder };

const CLUTTER = /^(\.|~\$)|^(thumbs\.db|ehthumbs\.db|desktop\.ini|icon\r)$|~$/i;

const endingOf = (file: string): string => path.extname(file).toLowerCase();

/** Compares runs of digits by their value, so that f2 comes before f10 in every locale. */
export function compareNaturally(first: string, second: string): number {
  const keyOf = (name: string): string =>
    name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(24, '0'));
  const [firstKey, secondKey] = [keyOf(first), keyOf(second)];
  if (firstKey !== secondKey) return firstKey < secondKey ? -1 : 1;
  return first < second ? -1 : Number(first > second);
}

/** A file that is named as a picture counts as one, so that a damaged frame is never passed over. */
export function isPicture(file: string): boolean {
  if (BINARY_FORMATS.some(({ endings }) => endings.includes(endingOf(file)))) return true;
  try {
    const head = new InputFile(file).head();
    return BINARY_FORMATS.some((format) => format.matches(head));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function listFolder(folder: string, warn?: (message: string) => void): string[] {
  const files = explaining('read', folder, () => readdirSync(folder))
    .filter((name) => !CLUTTER.test(name))
    .sort(compareNaturally)
    .map((name) => path.join(folder, name))
    .filter((file) => !isFolder(file));
  if (files.length === 0) {
    throw new InputError(`The folder ${folder} holds no files; name the folder that has the data.`);
  }
  const pictureEndings = new Set(files.filter(isPicture).map(endingOf));
  const isData = (file: string): boolean =>
    pictureEndings.size === 0 || pictureEndings.has(endingOf(file));
  const others = files.filter((file) => !isData(file)).map((file) => path.basename(file));
  if (others.length > 0) warn?.(`Left out of ${folder}, as not pictures: ${listSome(others)}.`);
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
