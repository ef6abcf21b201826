import path from 'node:path';
import { z } from 'zod';
import { keptSchema, type Kept } from '../../api/kept';
import { draftSchema } from '../../api/schemas';
import { Semaphore } from '../workers/semaphore';
import { readIfSound, writeJson } from './files';

/** Hidden, because looking at a session is no change to its contents. */
const STATE_FILE = '.window.json';
const STATE_VERSION = 1;

const workSchema = z.object({ name: z.string(), draft: draftSchema.optional() });
const stateSchema = keptSchema.extend({ underWay: z.array(workSchema).catch([]) });

/** Something that takes a while, with the draft that would start it again. */
export type Work = z.output<typeof workSchema>;

/** The window's settings in a session, and the work that is under way in it. */
export class KeptState {
  underWay: readonly Work[] = [];
  private readonly writes = new Semaphore(1);
  private closed = false;

  private constructor(
    private readonly file: string,
    public parts: Kept,
    /** What was under way when the session was last left, or the program ended. */
    readonly interrupted: readonly Work[],
  ) {}

  /** A state that is missing or damaged is forgotten: it is never worth a session that will not open. */
  static async open(sessionFolder: string): Promise<KeptState> {
    const file = path.join(sessionFolder, STATE_FILE);
    const { underWay = [], ...parts } = (await readIfSound(file, stateSchema)) ?? {};
    const state = new KeptState(file, parts, underWay);
    if (underWay.length > 0) await state.note([]);
    return state;
  }

  keep(parts: Kept): Promise<void> {
    this.parts = { ...this.parts, ...parts };
    return this.save();
  }

  /** The work is on record until it ends, so that even a kill leaves word of it. */
  async during<T>(work: Work, perform: () => Promise<T>): Promise<T> {
    void this.note([...this.underWay, work]);
    try {
      return await perform();
    } finally {
      await this.note(this.underWay.filter((other) => other !== work));
    }
  }

  /** Work that ends after this stays on record as interrupted. */
  close(): Promise<void> {
    this.closed = true;
    return this.writes.run(async () => undefined);
  }

  /** The work itself will say so if the folder cannot be written. */
  private note(underWay: readonly Work[]): Promise<void> {
    this.underWay = underWay;
    return this.save().catch(() => undefined);
  }

  private async save(): Promise<void> {
    if (this.closed) return;
    const state = { version: STATE_VERSION, ...this.parts, underWay: this.underWay };
    await this.writes.run(() => writeJson(this.file, state));
  }
}
