import { randomUUID } from 'node:crypto';
import { mkdir, readdir, rename, rm } from 'node:fs/promises';
import path from 'node:path';
import type { DamagedItem, Item, ItemContent } from '../../api/session';
import { InputError } from '../../core/input-error';
import type { JsonObject } from '../../core/framework/operation';
import type { Source } from '../../core/framework/recipe';
import { PROGRAM_VERSION } from '../system/version';
import { Semaphore } from '../workers/semaphore';
import { createFolder, writeJson, writingTo } from './files';
import { lockFolder } from './lock';
import {
  isSession,
  ITEM_FILE,
  itemFolder,
  ITEMS_FOLDER,
  MANIFEST_FILE,
  readManifest,
  readSession,
  SESSION_FORMAT,
  SESSION_VERSION,
  type Manifest,
  type SessionSnapshot,
} from './read-session';

/** Marks an item's folder while it is being written or removed. */
const UNFINISHED = '.unfinished-';

export interface Labels {
  readonly name?: string;
  readonly notes?: string;
}

export type NewItem = ItemContent & Labels & { readonly name: string; readonly parent?: string };
export type ItemChanges = Labels & { readonly source?: Source; readonly details?: JsonObject };

const now = (): string => new Date().toISOString();

function withoutUndefined<T extends object>(value: T): Partial<T> {
  const entries = Object.entries(value).filter(([, field]) => field !== undefined);
  return Object.fromEntries(entries) as Partial<T>;
}

function writeManifest(folder: string, manifest: Manifest): Promise<void> {
  const header = { format: SESSION_FORMAT, version: SESSION_VERSION, program: PROGRAM_VERSION };
  return writeJson(path.join(folder, MANIFEST_FILE), { ...header, ...manifest });
}

function writeItem(folder: string, item: Item): Promise<void> {
  // The id is the folder's name, and is stored nowhere else.
  return writeJson(path.join(folder, ITEM_FILE), { ...item, id: undefined });
}

async function removeUnfinished(folder: string): Promise<void> {
  const items = path.join(folder, ITEMS_FOLDER);
  await createFolder(items, folder);
  for (const name of await readdir(items)) {
    if (name.startsWith(UNFINISHED)) await rm(path.join(items, name), { recursive: true });
  }
}

/** A session that is open for writing. It holds the folder's lock until it is closed. */
export class Session implements SessionSnapshot {
  readonly folder: string;
  manifest: Manifest;
  items: readonly Item[];
  damaged: readonly DamagedItem[];
  /** Called after every change. */
  onChange?: () => void;
  private readonly writes = new Semaphore(1);
  private closed = false;

  private constructor(
    snapshot: SessionSnapshot,
    private readonly unlock: () => Promise<void>,
  ) {
    this.folder = snapshot.folder;
    this.manifest = snapshot.manifest;
    this.items = snapshot.items;
    this.damaged = snapshot.damaged;
  }

  static async open(folder: string): Promise<Session> {
    await readManifest(folder);
    const unlock = await lockFolder(folder);
    try {
      await removeUnfinished(folder);
      return new Session(await readSession(folder), unlock);
    } catch (error) {
      await unlock();
      throw error;
    }
  }

  /** Starts a session in a new or empty folder, or opens the one that is already there. */
  static async openOrCreate(folder: string, labels: Labels = {}): Promise<Session> {
    if (isSession(folder)) return Session.open(folder);
    await createFolder(folder);
    const isForeign = (name: string): boolean =>
      !name.startsWith('.') && !name.startsWith(MANIFEST_FILE);
    if ((await readdir(folder)).some(isForeign) && !isSession(folder)) {
      throw new InputError(`${folder} holds other files; give a session a new or empty folder.`);
    }
    const { name = path.basename(path.resolve(folder)), notes = '' } = labels;
    if (!isSession(folder)) {
      await writeManifest(folder, { name, notes, createdAt: now(), updatedAt: now(), lastItem: 0 });
    }
    return Session.open(folder);
  }

  item(id: string): Item {
    const item = this.items.find((candidate) => candidate.id === id);
    if (item) return item;
    throw new InputError(`The session has no item ${id}; it may have been removed.`);
  }

  folderOf(id: string): string {
    return itemFolder(this.folder, this.item(id).id);
  }

  annotate(labels: Labels): Promise<void> {
    return this.change(async () => {
      await this.saveManifest(withoutUndefined(labels));
    });
  }

  /**
   * Adds an item, whole or not at all. `fill` writes its files into a folder that moves into place
   * afterwards. Files that grow later, such as captured frames, go in `folderOf(item.id)`.
   */
  async addItem(content: NewItem, fill?: (folder: string) => Promise<unknown>): Promise<Item> {
    const staging = itemFolder(this.folder, UNFINISHED + randomUUID());
    try {
      await writingTo(this.folder, () => mkdir(staging));
      await fill?.(staging);
      return await this.change(() => this.commit(content, staging));
    } finally {
      await rm(staging, { recursive: true, force: true });
    }
  }

  updateItem(id: string, changes: ItemChanges): Promise<Item> {
    return this.change(async () => {
      const item = { ...this.item(id), ...withoutUndefined(changes) } as Item;
      await writeItem(this.folderOf(id), item);
      this.items = this.items.map((other) => (other.id === id ? item : other));
      await this.saveManifest();
      return item;
    });
  }

  /** Deletes the item's folder. The files that a source refers to stay where they are. */
  removeItem(id: string): Promise<void> {
    return this.change(async () => {
      const doomed = itemFolder(this.folder, UNFINISHED + randomUUID());
      await writingTo(this.folder, () => rename(this.folderOf(id), doomed));
      this.items = this.items.filter((item) => item.id !== id);
      await rm(doomed, { recursive: true, force: true });
      await this.saveManifest();
    });
  }

  close(): Promise<void> {
    return this.writes.run(() => {
      this.closed = true;
      return this.unlock();
    });
  }

  private async commit(content: NewItem, staging: string): Promise<Item> {
    const numbers = [...this.items, ...this.damaged].map(({ id }) => parseInt(id));
    const lastItem = Math.max(this.manifest.lastItem, ...numbers) + 1;
    const id = `${String(lastItem).padStart(4, '0')}-${content.kind}`;
    const item: Item = { ...content, id, notes: content.notes ?? '', createdAt: now() };
    await writeItem(staging, item);
    await this.saveManifest({ lastItem });
    await writingTo(this.folder, () => rename(staging, itemFolder(this.folder, id)));
    this.items = [...this.items, item];
    return item;
  }

  private async saveManifest(changes: Partial<Manifest> = {}): Promise<void> {
    const manifest = { ...this.manifest, ...changes, updatedAt: now() };
    await writeManifest(this.folder, manifest);
    this.manifest = manifest;
  }

  private change<T>(write: () => Promise<T>): Promise<T> {
    return this.writes.run(async () => {
      if (this.closed) throw new InputError(`The session ${this.folder} is closed; open it again.`);
      try {
        return await write();
      } finally {
        this.onChange?.();
      }
    });
  }
}
