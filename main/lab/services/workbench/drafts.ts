import path from 'node:path';
import type { Draft } from '../../../api/routes/workbench';
import { InputError } from '../../../core/input-error';
import { findMethod } from '../../../core/framework/perform';
import type { Recipe, Source } from '../../../core/framework/recipe';
import { findOperation } from '../../runs/operations';
import type { RunRequest } from '../../runs/run';
import { itemBehind, relocated } from '../../session/lineage';
import { REMOVED_FOLDER } from '../../session/read-session';
import { readResult } from '../../session/results';
import type { Session } from '../../session/session';

export function sourceOf(session: Session, id: string): Source {
  const item = session.item(id);
  if (item.kind === 'plan') throw new InputError(`${item.name} is a scan plan, and holds no data.`);
  return item.kind === 'source' ? item.source : { paths: [session.folderOf(id)] };
}

/** An item, or as `RESULT/INPUT` what a result was made with, although that has left the library. */
async function inputOf(session: Session, reference: string): Promise<Source> {
  const [id, name] = reference.split(/(?<=-result)\//);
  if (name === undefined) return sourceOf(session, id);
  const { inputs } = (await readResult(session.folderOf(id))).record.recipe;
  if (!Object.hasOwn(inputs, name)) throw new InputError(`${id} was made with no ${name}.`, name);
  return presentSource(session, inputs[name]);
}

/** Where a recipe's input can be read, even if its item has been removed. */
export function presentSource(session: Session, { paths, options }: Source): Source {
  const removed = itemBehind({ ...session, items: session.removed }, { paths });
  if (!removed) return relocated(session, { paths, options });
  if (removed.kind === 'source') return { paths: removed.source.paths, options };
  return { paths: [path.join(session.folder, REMOVED_FOLDER, removed.id)], options };
}

export async function requestOf(session: Session, draft: Draft): Promise<RunRequest> {
  const inputs: Record<string, Source> = {};
  for (const [name, id] of Object.entries(draft.inputs)) inputs[name] = await inputOf(session, id);
  return { ...draft, inputs };
}

export function draftOf(session: Session, result: string, recipe: Recipe): Draft {
  const operation = findOperation(recipe.operation);
  const method = findMethod(operation.methods, recipe.method);
  const declared = { ...operation.parameters, ...method.parameters };
  const changed = Object.entries(recipe.parameters).filter(
    ([name, value]) => name in declared && declared[name].default !== value,
  );
  const inputs = Object.entries(recipe.inputs).flatMap(([name, source]) => {
    const item = itemBehind(session, source);
    return item || name !== 'data' ? [[name, item?.id ?? `${result}/${name}`]] : [];
  });
  return {
    operation: operation.name,
    method: method.name,
    parameters: Object.fromEntries(changed),
    inputs: Object.fromEntries(inputs),
  };
}
