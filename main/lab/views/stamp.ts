import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import type { Source } from '../../core/framework/recipe';
import { ITEM_FILE } from '../session/read-session';
import type { StampedSource } from './remembered';

/** Asking about every frame of a long series would slow each preview. */
const MAX_FILES = 32;

interface Mark {
  readonly size: number;
  readonly modified: number;
}

/** A path that cannot be found has no marks; reading it will say why. */
async function marksOf(place: string, descend = true): Promise<Mark[]> {
  const found = await stat(place).catch(() => undefined);
  if (!found?.isDirectory()) return found ? [{ size: found.size, modified: found.mtimeMs }] : [];
  const names = descend ? await readdir(place).catch(() => []) : [];
  const files = names.filter((name) => name !== ITEM_FILE).slice(0, MAX_FILES);
  const inner = await Promise.all(files.map((name) => marksOf(path.join(place, name), false)));
  return [{ size: names.length, modified: 0 }, ...inner.flat()];
}

/** Stamps a source with the sizes and dates of its files. `modified` is the latest, in ms. */
export async function stampSource(
  { paths, options = {} }: Source,
  before: StampedSource['before'] = false,
): Promise<StampedSource & { readonly modified: number }> {
  const marks = (await Promise.all(paths.slice(0, MAX_FILES).map((one) => marksOf(one)))).flat();
  const stamp = JSON.stringify([paths, Object.entries(options).sort(), before, marks]);
  const modified = Math.max(0, ...marks.map((mark) => mark.modified));
  return { paths, options, before, stamp, modified };
}
