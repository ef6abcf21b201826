import { randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import path from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { Grant } from '../../main/api/bridge';
import { InputError } from '../../main/api/failure';
import { avoidDeviceName } from '../../main/api/display';
import { discard } from '../../main/lab/system/folders';
import { createFolder, writingTo } from '../../main/lab/session/files';
import type { Grants } from '../../main/lab/services/grants';
import { uploadsFolder } from '../../main/lab/services/uploads';

/** A colon on Windows would name a drive or a hidden stream. */
const FORBIDDEN = process.platform === 'win32' ? /[\0\\:]/ : /\0/;

function isPlainName(name: string): boolean {
  if (process.platform === 'win32' && avoidDeviceName(name) !== name) return false;
  return !['', '.', '..'].includes(name) && !FORBIDDEN.test(name);
}

/**
 * A browser gives a file's contents but not its path, so the lab reads a copy. Files that the user
 * chose together form a batch, with a folder of its own.
 */
export class Uploads {
  private readonly unfinished = new Set<string>();
  private readonly folder: string;

  constructor(
    home: string,
    private readonly grants: Grants,
  ) {
    this.folder = uploadsFolder(home);
  }

  begin(): string {
    const batch = randomUUID();
    this.unfinished.add(batch);
    return batch;
  }

  /** @param name A file's name, after those of its folders if any, joined by slashes. */
  async store(batch: string, name: string, contents: Readable): Promise<void> {
    const file = this.pathOf(batch, name);
    try {
      await createFolder(path.dirname(file));
      await writingTo(file, () => pipeline(contents, createWriteStream(file, { flags: 'wx' })));
    } catch (error) {
      await this.discard(batch);
      if (error instanceof InputError) throw error;
      throw new InputError(`${name} did not arrive whole; try again.`);
    }
  }

  /** Closes the batch, and grants the files or folders that the user chose. */
  end(batch: string, names: readonly string[]): Grant[] {
    const files = names.map((name) => this.pathOf(batch, name));
    this.unfinished.delete(batch);
    return files.map((file) => this.grants.issue(file, 'read'));
  }

  async close(): Promise<void> {
    await Promise.all([...this.unfinished].map((batch) => this.discard(batch)));
  }

  private async discard(batch: string): Promise<void> {
    this.unfinished.delete(batch);
    await discard(path.join(this.folder, batch));
  }

  private pathOf(batch: string, name: string): string {
    if (!this.unfinished.has(batch)) {
      throw new InputError('That upload is over; choose the files again.');
    }
    const parts = name.split('/');
    if (!parts.every(isPlainName)) throw new InputError(`"${name}" is not a file name; rename it.`);
    return path.join(this.folder, batch, ...parts);
  }
}
