import { randomUUID } from 'node:crypto';
import { readdir } from 'node:fs/promises';
import path from 'node:path';
import type { Item } from '../../api/session';
import { discard } from '../../formats/files/retry';
import { PROGRAM_VERSION } from '../system/version';
import { createFolder, writeJson } from './files';
import {
  ITEM_FILE,
  itemFolder,
  ITEMS_FOLDER,
  MANIFEST_FILE,
  SESSION_FORMAT,
  SESSION_VERSION,
  type Manifest,
} from './read-session';

/** Marks an item's folder while it is being written or deleted. */
const UNFINISHED = '.unfinished-';

export const unfinishedFolder = (session: string): string =>
  itemFolder(session, UNFINISHED + randomUUID());

export function writeManifest(folder: string, manifest: Manifest): Promise<void> {
  const header = { format: SESSION_FORMAT, version: SESSION_VERSION, program: PROGRAM_VERSION };
  return writeJson(path.join(folder, MANIFEST_FILE), { ...header, ...manifest });
}

export function writeItem(folder: string, item: Item): Promise<void> {
  // The id is the folder's name, and is stored nowhere else.
  return writeJson(path.join(folder, ITEM_FILE), { ...item, id: undefined });
}

export async function removeUnfinished(folder: string): Promise<void> {
  const items = path.join(folder, ITEMS_FOLDER);
  await createFolder(items, folder);
  for (const name of await readdir(items)) {
    if (name.startsWith(UNFINISHED)) await discard(path.join(items, name));
  }
}
