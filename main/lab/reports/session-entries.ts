import path from 'node:path';
import type { Item } from '../../api/session';
import type { Dataset } from '../../core/data/dataset';
import { InputError } from '../../core/input-error';
import { localContext } from '../../core/framework/context';
import type { OperationInfo } from '../../core/framework/operation';
import { checkPlan } from '../../core/scan/plan';
import type { Acquisition, CaptureEntry, Entry, ResultEntry, RunData } from '../../report/subject';
import { OPERATIONS } from '../runs/operations';
import { withPresentPaths } from '../session/lineage';
import { itemFolder, type SessionSnapshot } from '../session/read-session';
import { readResult, type OpenedResult } from '../session/results';
import { hashSource, openSource } from '../sources';
import { unlessRefused } from '../system/refusal';
import { acquisitionIn, acquisitionOf } from './acquisition';
import { locateInput } from './locate-input';

/** A report goes on without what cannot be read, and says so. */
export function noting<T>(problems: string[], read: () => Promise<T>): Promise<T | undefined> {
  return unlessRefused(read(), (problem) => problems.push(problem));
}

/** A series is checked as it is read, so the frame that a report shows is tried here. */
async function withFirstFrame<T extends Dataset | undefined>(opening: Promise<T>): Promise<T> {
  const dataset = await opening;
  if (dataset?.kind === 'series') await dataset.frame(0);
  return dataset;
}

async function openRun(
  stored: OpenedResult,
  folder: string,
  operation?: OperationInfo,
): Promise<RunData> {
  const problems: string[] = [];
  const inputs: Record<string, Dataset | undefined> = {};
  let acquisition: Acquisition | undefined;
  for (const [name, recorded] of Object.entries(stored.record.recipe.inputs)) {
    inputs[name] = await noting(problems, async () => {
      const found = await locateInput(recorded, path.dirname(folder));
      if (found.state === 'missing' || found.state === 'changed') {
        const fate = found.state === 'missing' ? 'is missing' : 'has changed since this run';
        throw new InputError(`The ${name} input ${recorded.paths[0]} ${fate}, so it is not shown.`);
      }
      if (name === 'data') acquisition = await acquisitionOf(found.source);
      // The run's record already holds the warnings of reading.
      return openSource(found.source, operation?.inputs[name]?.interpretation, localContext());
    });
  }
  const result = await noting(problems, () => withFirstFrame(stored.data()));
  const before = await noting(problems, () => withFirstFrame(stored.before()));
  const mean = await noting(problems, () => withFirstFrame(stored.mean()));
  return { inputs, acquisition, result, before, mean, problems };
}

/** @param session Knows where the inputs have moved to. */
export async function resultEntry(
  labels: Pick<ResultEntry, 'id' | 'name' | 'notes' | 'dataName'>,
  folder: string,
  session?: SessionSnapshot,
): Promise<ResultEntry> {
  const stored = await readResult(folder);
  const { recipe } = stored.record;
  const record = { ...stored.record, recipe: session ? withPresentPaths(session, recipe) : recipe };
  const operation = OPERATIONS.find((candidate) => candidate.name === recipe.operation);
  const open = (): Promise<RunData> => openRun({ ...stored, record }, folder, operation);
  return { kind: 'result', ...labels, folder: session && folder, record, operation, open };
}

async function captureEntry(
  { name, notes }: Item,
  folder: string,
  problems: string[],
): Promise<CaptureEntry> {
  const paths = [folder];
  const source = { paths, sha256: await hashSource({ paths }) };
  const acquisition = await acquisitionIn(folder);
  const reading = localContext();
  const { warnings } = reading;
  const frames = await noting(warnings, () => openSource(source, 'frames', reading));
  problems.push(...warnings.filter((warning) => warning.includes('damaged')));
  return { kind: 'capture', name, notes, source, acquisition, frames, warnings };
}

/** An item of a session, as a report takes it. Damage to its data is added to `problems`. */
export async function entryOf(
  item: Item,
  session: SessionSnapshot,
  problems: string[],
): Promise<Entry> {
  const { id, name, notes } = item;
  const folder = itemFolder(session.folder, id);
  const dataName = session.items.find((other) => other.id === item.parent)?.name;
  switch (item.kind) {
    case 'result':
      await noting(problems, (await readResult(folder)).verify);
      return resultEntry({ id, name, notes, dataName }, folder, session);
    case 'source':
      return { kind: 'source', name, notes, paths: item.source.paths };
    case 'plan':
      return { kind: 'plan', name, notes, plan: checkPlan(item.details, `The plan ${name}`) };
    case 'capture':
      return captureEntry(item, folder, problems);
  }
}
