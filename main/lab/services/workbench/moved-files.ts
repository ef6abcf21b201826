import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Item } from '../../../api/session';
import { InputError } from '../../../core/input-error';
import { itemBehind } from '../../session/lineage';
import { readResult } from '../../session/results';
import type { Session } from '../../session/session';
import { isAbsent } from '../../sources/source-names';
import { unlessRefused } from '../../system/refusal';
import type { Runner } from './runs';

type SourceItem = Extract<Item, { kind: 'source' }>;

export function isMissing({ source }: SourceItem): boolean {
  return source.paths.some(isAbsent);
}

/** The newest result that was made with a source, and the hash that the source had then. */
async function lastUseOf(
  session: Session,
  { id }: SourceItem,
): Promise<{ result: string; sha256: string } | undefined> {
  for (const { id: result, name } of session.items
    .filter(({ kind }) => kind === 'result')
    .reverse()) {
    const stored = await readResult(session.folderOf(result)).catch(() => undefined);
    const inputs = Object.values(stored?.record.recipe.inputs ?? {});
    const used = inputs.find((input) => itemBehind(session, input)?.id === id);
    if (used) return { result: name, sha256: used.sha256 };
  }
  return undefined;
}

/** Other contents are refused, or earlier results would be shown beside data that is not theirs. */
async function pointAt(
  { session, jobs }: Omit<Runner, 'watcher'>,
  item: SourceItem,
  paths: readonly string[],
): Promise<void> {
  const use = await lastUseOf(session, item);
  if (use && use.sha256 !== (await jobs.run('hashSource', { paths }))) {
    throw new InputError(
      `${path.basename(paths[0])} is not what “${use.result}” was made with; choose the original, or open this one as a new item.`,
    );
  }
  const formerPaths = [...(item.formerPaths ?? []), item.source.paths];
  await session.updateItem(item.id, { source: { ...item.source, paths }, formerPaths });
}

/**
 * Points a source at the files that the user has found. Files move together, so the others that are
 * missing from its old folder are looked for in the new one. Gives the ids of all that were mended.
 */
export async function relocateSource(
  runner: Omit<Runner, 'watcher'>,
  item: SourceItem,
  chosen: readonly string[],
): Promise<string[]> {
  const [from, to] = [item.source.paths[0], chosen[0]].map((place) => path.dirname(place));
  const movedAlong = ({ source }: SourceItem): string[] =>
    source.paths.map((place) => path.resolve(to, path.relative(from, place)));
  // One frame of a series is enough to show where the rest are.
  const isSample = chosen.length < item.source.paths.length && movedAlong(item).every(existsSync);
  await pointAt(runner, item, isSample ? movedAlong(item) : chosen);
  const found = [item.id];
  for (const other of runner.session.items) {
    if (other.kind !== 'source' || !isMissing(other) || !movedAlong(other).every(existsSync))
      continue;
    await unlessRefused(pointAt(runner, other, movedAlong(other)).then(() => found.push(other.id)));
  }
  return found;
}
