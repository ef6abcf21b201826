import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Draft } from '../../../api/routes/workbench';
import { resolveChoices } from '../../../core/framework/perform';
import { formatCount, resultName } from '../../../core/display';
import { findOperation } from '../../runs/operations';
import type { Session } from '../../session/session';
import type { JobPool } from '../../jobs/job-pool';
import type { JobWatcher } from '../../workers/job-worker';
import type { Progress } from '../../workers/protocol';
import { requestOf } from './drafts';

export interface Runner {
  readonly session: Session;
  readonly jobs: JobPool;
  readonly watcher: JobWatcher;
}

/** The runner for one part of a job, whose progress runs from `start` to `end` of the whole. */
export function partOfRun(runner: Runner, start: number, end: number, name?: string): Runner {
  const onProgress = ({ fraction, stage }: Progress): void =>
    runner.watcher.onProgress?.({
      fraction: start + fraction * (end - start),
      stage: name ?? stage,
    });
  return { ...runner, watcher: { ...runner.watcher, onProgress } };
}

function nameOfFiles(paths: readonly string[]): string {
  const first = path.basename(paths[0]);
  return paths.length === 1 ? first : `${first} and ${formatCount(paths.length - 1, 'other')}`;
}

/** Gives the id of the source with these paths, which is added unless the session has it. */
export async function addSource(
  session: Session,
  paths: readonly string[],
  name = nameOfFiles(paths),
): Promise<string> {
  const known = session.items.find(
    (item) => item.kind === 'source' && isDeepStrictEqual(item.source.paths, paths),
  );
  if (known) return known.id;
  return (await session.addItem({ kind: 'source', name, source: { paths } })).id;
}

/** What the result of a draft will be called. */
export function nameOfDraft(session: Session, draft: Draft): string {
  const operation = findOperation(draft.operation);
  const data = session.items.find(({ id }) => id === draft.inputs.data);
  return resultName(data?.name ?? 'Data', operation, resolveChoices(operation, draft).method);
}

/** Runs a draft as a job, and gives the id of the stored result. */
export async function runDraft(
  { session, jobs, watcher }: Runner,
  draft: Draft,
  name?: string,
): Promise<string> {
  const operation = findOperation(draft.operation);
  const { method } = resolveChoices(operation, draft);
  const request = await requestOf(session, draft);
  const content = {
    kind: 'result',
    name: name ?? nameOfDraft(session, draft),
    operation: operation.name,
    method: method.name,
    parent: draft.inputs.data,
  } as const;
  const item = await session.addItem(content, (folder) =>
    jobs.run('runToItem', { request, folder }, watcher),
  );
  return item.id;
}
