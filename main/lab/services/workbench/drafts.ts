import { isDeepStrictEqual } from 'node:util';
import type { Draft } from '../../../api/routes/workbench';
import type { Item } from '../../../api/session';
import { InputError } from '../../../core/input-error';
import { findMethod } from '../../../core/framework/perform';
import type { Recipe, Source } from '../../../core/framework/recipe';
import { findOperation } from '../../runs/operations';
import type { RunRequest } from '../../runs/run';
import { itemFolder, ITEMS_FOLDER } from '../../session/read-session';
import type { Session } from '../../session/session';

export function sourceOf(session: Session, id: string): Source {
  const item = session.item(id);
  if (item.kind === 'plan') throw new InputError(`${item.name} is a scan plan, and holds no data.`);
  return item.kind === 'source' ? item.source : { paths: [session.folderOf(id)] };
}

export function requestOf(session: Session, draft: Draft): RunRequest {
  const sources = Object.entries(draft.inputs).map(([name, id]) => [name, sourceOf(session, id)]);
  return { ...draft, inputs: Object.fromEntries(sources) };
}

/**
 * The item behind one of a recipe's inputs. An item's folder is known by its last two names, so
 * that a session still holds together after it has been moved or copied.
 */
export function itemBehind(session: Session, { paths }: Source): Item | undefined {
  const [parent, id] = paths[0].split(/[/\\]/).slice(-2);
  return session.items.find((item) =>
    item.kind === 'source'
      ? isDeepStrictEqual(item.source.paths, paths)
      : parent === ITEMS_FOLDER && item.id === id,
  );
}

/** Where one of a recipe's inputs is now. */
export function relocated(session: Session, source: Source): Source {
  const item = itemBehind(session, source);
  const isStored = item !== undefined && item.kind !== 'source';
  return isStored ? { ...source, paths: [itemFolder(session.folder, item.id)] } : source;
}

export function draftOf(session: Session, recipe: Recipe): Draft {
  const operation = findOperation(recipe.operation);
  const method = findMethod(operation.methods, recipe.method);
  const declared = { ...operation.parameters, ...method.parameters };
  const changed = Object.entries(recipe.parameters).filter(
    ([name, value]) => name in declared && declared[name].default !== value,
  );
  const inputs = Object.entries(recipe.inputs).flatMap(([name, source]) => {
    const item = itemBehind(session, source);
    return item ? [[name, item.id]] : [];
  });
  return {
    operation: operation.name,
    method: method.name,
    parameters: Object.fromEntries(changed),
    inputs: Object.fromEntries(inputs),
  };
}
