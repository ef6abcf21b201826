import { randomUUID } from 'node:crypto';
import { readdir, readFile, rm } from 'node:fs/promises';
import { hostname } from 'node:os';
import path from 'node:path';
import { InputError } from '../../core/input-error';
import { errorCodeOf, readJson, writeJson } from './files';

interface Writer {
  readonly host: string;
  readonly pid: number;
  /** Tells the process from a later one with the same number, where the system says. */
  readonly started?: string;
}

const CLAIM = /^writer-.+\.lock$/;
/** The places of these fields in /proc/PID/stat, counted from after the command's name. */
const STATE_FIELD = 0;
const START_FIELD = 19;

async function processFields(pid: number): Promise<string[] | undefined> {
  const stat = await readFile(`/proc/${pid}/stat`, 'utf8').catch(() => undefined);
  return stat?.slice(stat.lastIndexOf(')') + 2).split(' ');
}

/** A process on another computer cannot be asked, so it counts as running. */
async function isRunning({ host, pid, started }: Writer): Promise<boolean> {
  if (host !== hostname()) return true;
  const fields = await processFields(pid);
  if (fields) return fields[STATE_FIELD] !== 'Z' && fields[START_FIELD] === started;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCodeOf(error) === 'EPERM';
  }
}

async function refuseIfHeld(claim: string): Promise<void> {
  const writer = (await readJson(claim).catch(() => undefined)) as Writer | undefined;
  if (!writer?.pid || !(await isRunning(writer))) return rm(claim, { force: true });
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
  const started = (await processFields(process.pid))?.[START_FIELD];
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
