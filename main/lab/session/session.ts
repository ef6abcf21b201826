import { mkdir, readdir } from 'node:fs/promises';
import path from 'node:path';
import type { DamagedItem, Item, ItemContent } from '../../api/session';
import { unusedName } from '../../core/display/names';
import { InputError } from '../../core/input-error';
import type { JsonObject } from '../../core/framework/operation';
import type { Source } from '../../core/framework/recipe';
import { discard, putInPlace, remove } from '../../formats/files/retry';
import { Semaphore } from '../workers/semaphore';
import { createFolder, writingTo } from './files';
import { lockFolder } from './lock';
import {
  isSession,
  itemFolder,
  MANIFEST_FILE,
  readItems,
  readManifest,
  readSession,
  REMOVED_FOLDER,
  type Manifest,
  type SessionSnapshot,
} from './read-session';
import { removeUnfinished, unfinishedFolder, writeItem, writeManifest } from './write-session';

export interface Labels {
  readonly name?: string;
  readonly notes?: string;
}

export type NewItem = ItemContent &
  Labels & {
    /** It gets a number if another item has it, unless it is `verbatim`: the user's own choice. */
    readonly name: string;
    readonly verbatim?: boolean;
    readonly parent?: string;
  };
export type ItemChanges = Labels & {
  readonly source?: Source;
  readonly formerPaths?: readonly (readonly string[])[];
  readonly details?: JsonObject;
};

const now = (): string => new Date().toISOString();

function withoutUndefined<T extends object>(value: T): Partial<T> {
  const entries = Object.entries(value).filter(([, field]) => field !== undefined);
  return Object.fromEntries(entries) as Partial<T>;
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
    /** Those that can be put back. */
    public removed: readonly Item[],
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
      const removed = await readItems(path.join(folder, REMOVED_FOLDER));
      return new Session(await readSession(folder), removed.items, unlock);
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
    const staging = unfinishedFolder(this.folder);
    try {
      await writingTo(this.folder, () => mkdir(staging));
      await fill?.(staging);
      return await this.change(() => this.commit(content, staging));
    } finally {
      await discard(staging);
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
      const doomed = unfinishedFolder(this.folder);
      await writingTo(this.folder, () => putInPlace(this.folderOf(id), doomed));
      this.items = this.items.filter((item) => item.id !== id);
      await discard(doomed);
      await this.saveManifest();
    });
  }

  /** Takes an item out of the session, in a way that `putBack` undoes. */
  setAside(id: string): Promise<void> {
    return this.change(async () => {
      const item = this.item(id);
      await createFolder(this.removedFolder(), this.folder);
      await writingTo(this.folder, () => putInPlace(this.folderOf(id), this.removedFolder(id)));
      this.items = this.items.filter((other) => other !== item);
      this.removed = [...this.removed, item];
      await this.saveManifest();
    });
  }

  putBack(id: string): Promise<void> {
    return this.change(async () => {
      const item = this.removed.find((candidate) => candidate.id === id);
      if (!item) throw new InputError('That item has been put back already, or deleted for good.');
      await writingTo(this.folder, () =>
        putInPlace(this.removedFolder(id), itemFolder(this.folder, id)),
      );
      this.removed = this.removed.filter((other) => other !== item);
      this.items = [...this.items, item].sort((a, b) => parseInt(a.id) - parseInt(b.id));
      await this.saveManifest();
    });
  }

  /** Deletes what has been set aside. */
  purge(): Promise<void> {
    return this.change(async () => {
      await writingTo(this.folder, () => remove(this.removedFolder()));
      this.removed = [];
    });
  }

  close(): Promise<void> {
    return this.writes.run(() => {
      this.closed = true;
      return this.unlock();
    });
  }

  private removedFolder(id = ''): string {
    return path.join(this.folder, REMOVED_FOLDER, id);
  }

  private async commit({ verbatim, ...content }: NewItem, staging: string): Promise<Item> {
    const numbers = [...this.items, ...this.damaged].map(({ id }) => parseInt(id));
    const lastItem = Math.max(this.manifest.lastItem, ...numbers) + 1;
    const id = `${String(lastItem).padStart(4, '0')}-${content.kind}`;
    const peers = [...this.items, ...this.removed].filter(({ kind }) => kind === content.kind);
    const name = verbatim
      ? content.name
      : unusedName(
          content.name,
          peers.map((peer) => peer.name),
        );
    const item: Item = { ...content, id, name, notes: content.notes ?? '', createdAt: now() };
    await writeItem(staging, item);
    await this.saveManifest({ lastItem });
    await writingTo(this.folder, () => putInPlace(staging, itemFolder(this.folder, id)));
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
