import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import type { Kept } from '../../api/kept';
import type { SessionDetails, SessionNotice, SessionView } from '../../api/session';
import { InputError } from '../../core/input-error';
import { pathsIn } from '../system/folders';
import { Semaphore } from '../workers/semaphore';
import { readIfSound, writeJson } from './files';
import { KeptState, type Work } from './kept-state';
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
  private state?: KeptState;
  private notices: readonly SessionNotice[] = [];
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
    return this.viewOf(await this.get());
  }

  /** Parts that were meant for a session that has been left since are dropped. */
  async keep(key: string, parts: Kept): Promise<void> {
    if (key === keyOf((await this.get()).folder)) await this.state?.keep(parts);
  }

  /** Performs work that the user would miss if the session were left meanwhile. */
  during<T>(work: Work, perform: () => Promise<T>): Promise<T> {
    return this.state ? this.state.during(work, perform) : perform();
  }

  get underWay(): readonly Work[] {
    return this.state?.underWay ?? [];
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
    const inHome = await pathsIn(path.resolve(this.home, SESSIONS_FOLDER)).catch(() => []);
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
    return (await readIfSound(path.join(this.home, RECENT_FILE), recentSchema))?.folders ?? [];
  }

  private async resume(): Promise<Session> {
    const [last] = await this.recentFolders();
    if (!last) return this.adopt(await this.createInHome('First session'));
    try {
      return await this.adopt(await Session.open(last));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const cause = existsSync(last)
        ? error.message
        : `${last} has been moved or deleted, or its drive is not connected.`;
      const text = `The last session could not be reopened, so this is a new one. ${cause}`;
      return this.adopt(await this.createInHome('New session'), { text, session: keyOf(last) });
    }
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
    await this.state?.close();
    for (const stop of this.leavers) await stop();
    this.session.onChange = undefined;
    await this.session.close();
  }

  private async adopt(session: Session, ...notices: SessionNotice[]): Promise<Session> {
    const state = await KeptState.open(session.folder);
    await this.leave();
    this.session = session;
    this.state = state;
    this.notices = [...notices, ...state.interrupted.map(interruptionOf)];
    session.onChange = () => this.announce(this.viewOf(session));
    session.onChange();
    const folders = [...new Set([session.folder, ...(await this.recentFolders())])];
    const recent = { version: 1, folders: folders.slice(0, MAX_RECENT) };
    // A session is no less usable for being missing from the list.
    await writeJson(path.join(this.home, RECENT_FILE), recent).catch(() => undefined);
    return session;
  }

  private viewOf({ folder, manifest, items, damaged, removed }: Session): SessionView {
    const { name, notes, createdAt, updatedAt } = manifest;
    const extras = { removed, kept: this.state?.parts ?? {}, notices: this.notices };
    return { key: keyOf(folder), name, notes, createdAt, updatedAt, items, damaged, ...extras };
  }
}

function interruptionOf({ name, draft }: Work): SessionNotice {
  return { text: `${name} had not finished when this session was last closed.`, draft };
}
