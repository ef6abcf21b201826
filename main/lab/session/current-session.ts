import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import path from 'node:path';
import { z } from 'zod';
import type { SessionDetails, SessionView } from '../../api/session';
import { InputError } from '../../core/input-error';
import { Semaphore } from '../workers/semaphore';
import { readJson, writeJson } from './files';
import { readManifest } from './read-session';
import { Session } from './session';

const RECENT_FILE = 'recent-sessions.json';
const SESSIONS_FOLDER = 'sessions';
const MAX_RECENT = 20;
const LONGEST_FOLDER_NAME = 60;

const recentSchema = z.object({ version: z.literal(1), folders: z.array(z.string()) });

export interface KnownSession extends SessionDetails {
  readonly key: string;
  readonly folder: string;
}

function keyOf(folder: string): string {
  return createHash('sha256').update(folder).digest('hex').slice(0, 16);
}

/** The session that the window works in. It is opened when first asked for. */
export class CurrentSession {
  private session?: Session;
  private readonly turns = new Semaphore(1);
  private readonly leavers: (() => void | Promise<void>)[] = [];

  /** @param announce Called after every change to the session, and when another takes its place. */
  constructor(
    private readonly home: string,
    private readonly announce: (view: SessionView) => void,
  ) {}

  /** At first this is the session used last, or a new one if that cannot be had. */
  async get(): Promise<Session> {
    return this.session ?? this.turns.run(async () => this.session ?? this.resume());
  }

  async view(): Promise<SessionView> {
    return viewOf(await this.get());
  }

  /** `stop` is awaited before a session is closed, so that work in it can end cleanly. */
  beforeLeaving(stop: () => void | Promise<void>): void {
    this.leavers.push(stop);
  }

  create(name: string): Promise<Session> {
    return this.turns.run(async () => this.adopt(await this.createInHome(name)));
  }

  /** The present session stays open if the other is refused. */
  open(folder: string): Promise<Session> {
    return this.turns.run(async () => {
      if (this.session?.folder === path.resolve(folder)) return this.session;
      return this.adopt(await Session.open(folder));
    });
  }

  /** Sessions opened lately, then the rest of those in the home folder. */
  async list(): Promise<KnownSession[]> {
    const parent = path.resolve(this.home, SESSIONS_FOLDER);
    const inHome = (await readdir(parent).catch(() => [])).map((name) => path.join(parent, name));
    const known: KnownSession[] = [];
    for (const folder of new Set([...(await this.recentFolders()), ...inHome])) {
      const manifest = await readManifest(folder).catch(() => undefined);
      if (manifest) known.push({ ...manifest, key: keyOf(folder), folder });
    }
    return known;
  }

  close(): Promise<void> {
    return this.turns.run(() => this.leave());
  }

  private async recentFolders(): Promise<string[]> {
    const stored = await readJson(path.join(this.home, RECENT_FILE)).catch(() => undefined);
    return recentSchema.safeParse(stored).data?.folders ?? [];
  }

  private async resume(): Promise<Session> {
    const [last] = await this.recentFolders();
    try {
      if (last) return await this.adopt(await Session.open(last));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    return this.adopt(await this.createInHome(last ? 'New session' : 'First session'));
  }

  private createInHome(name: string): Promise<Session> {
    const words = name.replace(/[^\p{L}\p{N}]+/gu, ' ').slice(0, LONGEST_FOLDER_NAME);
    const stem = `${new Date().toISOString().slice(0, 10)} ${words.trim()}`.trim();
    let folder = path.join(this.home, SESSIONS_FOLDER, stem);
    for (let copy = 2; existsSync(folder); copy++) {
      folder = path.join(this.home, SESSIONS_FOLDER, `${stem} ${copy}`);
    }
    return Session.openOrCreate(folder, { name });
  }

  private async leave(): Promise<void> {
    if (!this.session) return;
    for (const stop of this.leavers) await stop();
    this.session.onChange = undefined;
    await this.session.close();
  }

  private async adopt(session: Session): Promise<Session> {
    await this.leave();
    this.session = session;
    session.onChange = () => this.announce(viewOf(session));
    session.onChange();
    const folders = [...new Set([session.folder, ...(await this.recentFolders())])];
    const recent = { version: 1, folders: folders.slice(0, MAX_RECENT) };
    // A session is no less usable for being missing from the list.
    await writeJson(path.join(this.home, RECENT_FILE), recent).catch(() => undefined);
    return session;
  }
}

function viewOf({ folder, manifest, items, damaged }: Session): SessionView {
  const { name, notes, createdAt, updatedAt } = manifest;
  return { key: keyOf(folder), name, notes, createdAt, updatedAt, items, damaged };
}
