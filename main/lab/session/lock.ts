import { randomUUID } from 'node:crypto';
import { readdir, rm } from 'node:fs/promises';
import { hostname } from 'node:os';
import path from 'node:path';
import { InputError } from '../../core/input-error';
import { isRunning, startOfProcess } from '../../formats/files/process';
import { readJson, writeJson } from './files';

interface Writer {
  readonly host: string;
  readonly pid: number;
  /** Tells the process from a later one with the same number, where the system says. */
  readonly started?: string;
}

const CLAIM = /^writer-.+\.lock$/;

/** A process on another computer cannot be asked, so it counts as running. */
async function isWriting({ host, pid, started }: Writer): Promise<boolean> {
  return host !== hostname() || isRunning(pid, started);
}

async function refuseIfHeld(claim: string): Promise<void> {
  const writer = (await readJson(claim).catch(() => undefined)) as Writer | undefined;
  if (!writer?.pid || !(await isWriting(writer))) return rm(claim, { force: true });
  throw new InputError(
    `The session ${path.dirname(claim)} is in use by another writer (process ${writer.pid} on ` +
      `${writer.host}); close it there, or delete ${path.basename(claim)} if it has ended.`,
  );
}

/**
 * Makes this the folder's only writer, and returns the function that lets go. Each writer posts a
 * claim of its own and only then looks for others, so two can never both succeed.
 */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  const own = `writer-${randomUUID()}.lock`;
  const release = (): Promise<void> => rm(path.join(folder, own), { force: true });
  const started = await startOfProcess(process.pid);
  const writer: Writer = { host: hostname(), pid: process.pid, started };
  await writeJson(path.join(folder, own), writer);
  try {
    for (const name of await readdir(folder)) {
      if (name !== own && CLAIM.test(name)) await refuseIfHeld(path.join(folder, name));
    }
  } catch (error) {
    await release();
    throw error;
  }
  return release;
}
