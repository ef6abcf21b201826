// Shells on Windows hand `*.tif` to a program as it is, so it is expanded here.
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../core/input-error';
import { CLUTTER, compareNaturally } from './names';

const WILDCARD = /[*?]/;
const IGNORES_CASE = process.platform === 'win32' || process.platform === 'darwin';

function patternOf(name: string): RegExp {
  const source = name
    .replace(/[\\^$.+()[\]{}|]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.');
  return new RegExp(`^${source}$`, IGNORES_CASE ? 'isu' : 'su');
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function matchesOf(pattern: string): string[] {
  const [folder, name] = [path.dirname(pattern), path.basename(pattern)];
  if (!WILDCARD.test(pattern) || folder === pattern || existsSync(pattern)) return [pattern];
  const wanted = patternOf(name);
  return matchesOf(folder).flatMap((parent) =>
    namesIn(parent)
      .filter((entry) => wanted.test(entry) && !CLUTTER.test(entry))
      .sort(compareNaturally)
      .map((entry) => path.join(parent, entry)),
  );
}

/** The paths that `*` and `?` match, in natural order. A name that exists stands for itself. */
export function expandWildcards(pattern: string): string[] {
  const matches = matchesOf(pattern);
  if (matches.length > 0) return matches;
  throw new InputError(`No file matches ${pattern}; check the folder and the ending.`);
}
