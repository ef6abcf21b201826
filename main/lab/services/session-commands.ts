import type { Item } from '../../api/session';
import type { Warn } from '../../core/framework/context';
import { InputError } from '../../core/input-error';
import type { JsonObject } from '../../core/framework/operation';
import { CurrentSession } from '../session/current-session';
import { isSession, itemFolder, readSession } from '../session/read-session';
import { readResult } from '../session/results';
import { Session, type Labels } from '../session/session';
import { StoredCapture } from '../capture/storage/stored-capture';
import { pathsIn } from '../system/folders';
import { unlessRefused } from '../system/refusal';

export type ItemSummary = JsonObject &
  Pick<Item, 'id' | 'kind' | 'name' | 'notes'> & {
    readonly stored?: number;
    readonly planned?: number;
  };

export interface SessionSummary extends JsonObject {
  readonly folder: string;
  readonly name: string;
  readonly notes: string;
  readonly createdAt: string;
  readonly updatedAt: string;
  readonly items: readonly ItemSummary[];
}

/** How far to look for damage. A list of many sessions cannot read all their data. */
type Depth = 'headers' | 'data';

/** What an item's own files add to its summary. It refuses those that are damaged. */
async function inspectItem(folder: string, { kind }: Item, depth: Depth): Promise<JsonObject> {
  if (kind === 'result' && depth === 'data') await (await readResult(folder)).verify();
  if (kind !== 'capture') return {};
  const capture = await StoredCapture.open(folder, 'headers');
  const { subject, stored, planned, stopReason } = capture.describe();
  return { subject, stored, planned, stopReason };
}

async function summariseItem(
  session: string,
  item: Item,
  warn: Warn,
  depth: Depth,
): Promise<ItemSummary> {
  const { id, kind, name, notes, createdAt } = item;
  const found = await unlessRefused(inspectItem(itemFolder(session, id), item, depth), warn);
  return { id, kind, name, notes, createdAt, ...found };
}

export async function summariseSession(
  place: string,
  warn: Warn,
  depth: Depth = 'data',
): Promise<SessionSummary> {
  const { folder, manifest, items, damaged } = await readSession(place);
  const { name, notes, createdAt, updatedAt } = manifest;
  damaged.forEach(({ problem }) => warn(problem));
  const summaries: ItemSummary[] = [];
  for (const item of items) summaries.push(await summariseItem(folder, item, warn, depth));
  return { folder, name, notes, createdAt, updatedAt, items: summaries };
}

async function sessionsWithin(parent: string): Promise<string[]> {
  const inside = await pathsIn(parent).catch(() => {
    throw new InputError(`Cannot list ${parent}; give a folder that holds sessions.`);
  });
  return [parent, ...inside].filter(isSession);
}

const sessionsAt = (home: string): CurrentSession => new CurrentSession(home, () => undefined);

/** Those in `parent`, or without one, those that the window knows. The latest changed come first. */
export async function listSessions(
  home: string,
  parent: string | undefined,
  warn: Warn,
): Promise<SessionSummary[]> {
  const folders = parent
    ? await sessionsWithin(parent)
    : (await sessionsAt(home).list()).map(({ folder }) => folder);
  const sessions: SessionSummary[] = [];
  for (const folder of folders) {
    const session = await unlessRefused(summariseSession(folder, warn, 'headers'), warn);
    if (session) sessions.push(session);
  }
  return sessions.sort((first, second) => second.updatedAt.localeCompare(first.updatedAt));
}

function checkLabels({ name }: Labels): void {
  if (name?.trim() === '') throw new InputError('--name is empty; give a word or two.', 'name');
}

/** Without a folder, it goes among the window's sessions. Gives the new session's folder. */
export async function createSession(
  home: string,
  folder: string | undefined,
  labels: Labels,
): Promise<string> {
  checkLabels(labels);
  if (folder !== undefined && isSession(folder)) {
    throw new InputError(`${folder} is a session already; annotate it, or choose a new folder.`);
  }
  const session = await (folder === undefined
    ? sessionsAt(home).create(labels.name ?? 'New session')
    : Session.openOrCreate(folder, labels));
  await session.annotate(labels).finally(() => session.close());
  return session.folder;
}

/** Renames or annotates the session, or one of its items. */
export async function annotateSession(
  folder: string,
  item: string | undefined,
  labels: Labels,
): Promise<void> {
  checkLabels(labels);
  if (labels.name === undefined && labels.notes === undefined) {
    throw new InputError('There is nothing to change; give --name or --notes.');
  }
  const session = await Session.open(folder);
  try {
    await (item === undefined ? session.annotate(labels) : session.updateItem(item, labels));
  } finally {
    await session.close();
  }
}
