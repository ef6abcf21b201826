// Which items a recipe's inputs are, and where they lie today.
import { isDeepStrictEqual } from 'node:util';
import type { Item } from '../../api/session';
import type { Recipe, Source } from '../../core/framework/recipe';
import { itemFolder, ITEMS_FOLDER, REMOVED_FOLDER, type SessionSnapshot } from './read-session';

/**
 * The item behind one of a recipe's inputs. An item's folder is known by its last two names, so
 * that a session still holds together after it has been moved or copied.
 */
export function itemBehind({ items }: SessionSnapshot, { paths }: Source): Item | undefined {
  const [parent, id] = paths[0].split(/[/\\]/).slice(-2);
  return items.find((item) => {
    if (item.kind !== 'source')
      return [ITEMS_FOLDER, REMOVED_FOLDER].includes(parent) && item.id === id;
    const places = [item.source.paths, ...(item.formerPaths ?? [])];
    return places.some((place) => isDeepStrictEqual(place, paths));
  });
}

/** Where one of a recipe's inputs is now. */
export function relocated<S extends Source>(session: SessionSnapshot, source: S): S {
  const item = itemBehind(session, source);
  if (!item) return source;
  const paths = item.kind === 'source' ? item.source.paths : [itemFolder(session.folder, item.id)];
  return { ...source, paths };
}

export function withPresentPaths(session: SessionSnapshot, recipe: Recipe): Recipe {
  const inputs = Object.entries(recipe.inputs).map(([name, source]) => [
    name,
    relocated(session, source),
  ]);
  return { ...recipe, inputs: Object.fromEntries(inputs) };
}

/** The user's own files, which no export may replace. */
export const sourcePathsOf = ({ items }: SessionSnapshot): string[] =>
  items.flatMap((item) => (item.kind === 'source' ? item.source.paths : []));
