import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import path from 'node:path';
import { z } from 'zod';
import { readOptionsSchema } from '../../api/schemas';
import type { DamagedItem, Item, SessionDetails } from '../../api/session';
import { InputError } from '../../core/input-error';
import { unlessRefused } from '../system/refusal';
import { checked, checkVersion, readJson } from './files';

export const SESSION_FORMAT = 'resolvent-session';
export const SESSION_VERSION = 1;
export const MANIFEST_FILE = 'session.json';
export const ITEMS_FOLDER = 'items';
export const REMOVED_FOLDER = 'removed';
export const ITEM_FILE = 'item.json';

const ITEM_ID = /^\d+-[a-z]+$/;

export interface Manifest extends SessionDetails {
  /** The number of the newest item ever made, so that no id is used twice. */
  readonly lastItem: number;
}

/** A session as it was when read. */
export interface SessionSnapshot {
  readonly folder: string;
  readonly manifest: Manifest;
  /** Oldest first. */
  readonly items: readonly Item[];
  readonly damaged: readonly DamagedItem[];
}

const headerSchema = z.object({ format: z.literal(SESSION_FORMAT), version: z.int().positive() });

const named = { name: z.string(), notes: z.string(), createdAt: z.string() };
const manifestSchema = z.object({ ...named, updatedAt: z.string(), lastItem: z.int() });

const common = z.object({ ...named, parent: z.string().optional() });
const itemSchema = z.discriminatedUnion('kind', [
  common.extend({
    kind: z.literal('source'),
    source: z.object({ paths: z.array(z.string()).min(1), options: readOptionsSchema.optional() }),
    formerPaths: z.array(z.array(z.string())).optional(),
  }),
  common.extend({ kind: z.literal('result'), operation: z.string(), method: z.string() }),
  common.extend({
    kind: z.enum(['capture', 'plan']),
    details: z.record(z.string(), z.json()).optional(),
  }),
]);

export function isSession(folder: string): boolean {
  return existsSync(path.join(folder, MANIFEST_FILE));
}

export function itemFolder(sessionFolder: string, id: string): string {
  return path.join(sessionFolder, ITEMS_FOLDER, id);
}

export const sessionFolderOf = (item: string): string => path.resolve(item, '..', '..');

export async function readManifest(folder: string): Promise<Manifest> {
  if (!isSession(folder)) {
    throw new InputError(
      `${folder} is not a session: it has no ${MANIFEST_FILE}; choose a session's folder.`,
    );
  }
  const file = path.join(folder, MANIFEST_FILE);
  const stored = await readJson(file);
  const { version } = checked(stored, headerSchema, file);
  checkVersion(version, SESSION_VERSION, `The session ${folder}`);
  return checked(stored, manifestSchema, file);
}

async function readItem(folder: string): Promise<Item> {
  const file = path.join(folder, ITEM_FILE);
  return { ...checked(await readJson(file), itemSchema, file), id: path.basename(folder) };
}

/** The item whose folder this is, or undefined for any other path. */
export async function findItemAt(place: string): Promise<Item | undefined> {
  const folder = path.resolve(place);
  if (!ITEM_ID.test(path.basename(folder)) || !existsSync(path.join(folder, ITEM_FILE))) {
    return undefined;
  }
  const sessionFolder = sessionFolderOf(folder);
  if (isSession(sessionFolder)) await readManifest(sessionFolder);
  return readItem(folder);
}

/** The items in one of a session's folders, oldest first. */
export async function readItems(
  parent: string,
): Promise<Pick<SessionSnapshot, 'items' | 'damaged'>> {
  const names = await readdir(parent).catch(() => []);
  const ids = names.filter((name) => ITEM_ID.test(name)).sort((a, b) => parseInt(a) - parseInt(b));
  const items: Item[] = [];
  const damaged: DamagedItem[] = [];
  for (const id of ids) {
    const note = (problem: string): void => void damaged.push({ id, problem });
    const item = await unlessRefused(readItem(path.join(parent, id)), note);
    if (item) items.push(item);
  }
  return { items, damaged };
}

/** Reads a session without its lock, which is safe while another process writes to it. */
export async function readSession(place: string): Promise<SessionSnapshot> {
  const manifest = await readManifest(place);
  const folder = path.resolve(place);
  return { folder, manifest, ...(await readItems(path.join(folder, ITEMS_FOLDER))) };
}
