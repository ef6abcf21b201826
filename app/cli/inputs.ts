import { existsSync } from 'node:fs';
import { InputError } from '../../main/api/failure';
import { expandWildcards } from '../../main/lab/system/folders';

/** A number with or without a unit, or a range: what follows a comma in an option's value. */
const VALUE = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+|-\d*)?(:\d+|[a-zµ°]{1,3})?$/i;

/** The paths that the arguments name, with wildcards expanded. */
export function inputPaths(words: readonly string[]): string[] {
  const stray = words.slice(1).find((word) => VALUE.test(word) && !existsSync(word));
  if (stray === undefined) return words.flatMap(expandWildcards);
  throw new InputError(
    `The argument "${stray}" is no file. The shell may have split a value at its comma, as ` +
      'PowerShell does; put the value in quotes, as in --psf "motion:15,25".',
  );
}
