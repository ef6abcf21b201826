import path from 'node:path';
import type { HashedSource, Source } from '../../core/framework/recipe';
import { isAbsent, sceneOf } from '../sources/source-names';
import { hashSource } from '../sources';

export type LocatedInput =
  | { readonly state: 'unchanged' | 'moved' | 'changed'; readonly source: Source }
  | { readonly state: 'missing'; readonly file: string };

/**
 * Finds a recipe's input as it is today. Folders get copied and renamed, so an input that is not
 * where it was is also looked for in the recipe's folder and the one above, and taken if its
 * hash agrees.
 */
export async function locateInput(
  recorded: HashedSource,
  recipeFolder: string,
): Promise<LocatedInput> {
  const placed = (place: (name: string) => string): Source => ({
    paths: recorded.paths.map((name) => (sceneOf(name) === undefined ? place(name) : name)),
    options: recorded.options,
  });
  const agrees = async (source: Source): Promise<boolean> =>
    !source.paths.some(isAbsent) && (await hashSource(source)) === recorded.sha256;

  const original = placed((name) => path.resolve(recipeFolder, name));
  if (await agrees(original)) return { state: 'unchanged', source: original };
  for (const folder of [recipeFolder, path.dirname(recipeFolder)]) {
    // Windows' rules part a path at either kind of slash, so they suit a recipe from any system.
    const nearby = placed((name) => path.resolve(folder, path.win32.basename(name)));
    const isElsewhere = nearby.paths.some((name, i) => name !== original.paths[i]);
    if (isElsewhere && (await agrees(nearby))) return { state: 'moved', source: nearby };
  }
  const file = original.paths.find(isAbsent);
  return file === undefined ? { state: 'changed', source: original } : { state: 'missing', file };
}
