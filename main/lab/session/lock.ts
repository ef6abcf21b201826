import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../core/input-error';
import { isRunning, startOfProcess, startTimeOfProcess } from '../../formats/files/process';
import { remove, retryWhileHeld, retryWhileHeldSync } from '../../formats/files/retry';
import { isSameComputer, thisComputer, type Computer } from '../system/computer';
import { errorCodeOf, writeJson, writingTo } from './files';

/** The first release wrote only `host`, `pid` and `started`. */
interface Writer extends Computer {
  readonly pid: number;
  /** Tells the process from a later one with the same number, on Linux. */
  readonly started?: string;
  /** Does so elsewhere. In milliseconds since 1970. */
  readonly startedAt?: number;
}

const CLAIM = /^writer-.+\.lock$/;
/** `ps` gives whole seconds. */
const START_SLACK_MS = 2000;
/** Far more than a clock is usually corrected by. */
const BOOT_SLACK_MS = 120_000;

const ownClaims = new Set<string>();

/**
 * Whether the writer's number has passed to another process, on a system with no /proc. The boot
 * time is the last resort: it moves with the clock, and Windows' fast startup keeps it.
 */
async function isSuperseded(writer: Writer, here: Computer): Promise<boolean> {
  if (!writer.startedAt || !writer.bootedAt || !here.bootedAt) return false;
  const startedAt = await startTimeOfProcess(writer.pid);
  if (startedAt !== undefined) return startedAt > writer.startedAt + START_SLACK_MS;
  return here.bootedAt > writer.bootedAt + BOOT_SLACK_MS;
}

/** A process on another computer cannot be asked, so it counts as running. */
async function isWriting(writer: Writer, here: Computer): Promise<boolean> {
  if (!isSameComputer(writer, here)) return true;
  if (!(await isRunning(writer.pid, writer.started))) return false;
  if (writer.boot && here.boot) return writer.boot === here.boot;
  return !(await isSuperseded(writer, here));
}

/** Undefined for a claim that is gone or damaged. One that cannot be read may be a live one. */
async function readClaim(claim: string): Promise<Writer | undefined> {
  try {
    return JSON.parse(await retryWhileHeld(() => readFile(claim, 'utf8'))) as Writer;
  } catch (error) {
    if (error instanceof SyntaxError || errorCodeOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}

async function refuseIfHeld(claim: string, here: Computer): Promise<void> {
  const writer = await readClaim(claim);
  if (!writer?.pid || !(await isWriting(writer, here))) return remove(claim);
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
  const own = path.join(folder, `writer-${randomUUID()}.lock`);
  async function release(): Promise<void> {
    await remove(own);
    ownClaims.delete(own);
  }
  const here = await thisComputer();
  const started = await startOfProcess(process.pid);
  const startedAt = Math.round(performance.timeOrigin);
  await writeJson(own, { ...here, pid: process.pid, started, startedAt } satisfies Writer);
  ownClaims.add(own);
  try {
    const claims = (await readdir(folder)).filter((name) => CLAIM.test(name));
    for (const claim of claims.map((name) => path.join(folder, name))) {
      if (claim !== own) await writingTo(folder, () => refuseIfHeld(claim, here));
    }
  } catch (error) {
    await release();
    throw error;
  }
  return release;
}

/** For a process that is about to be ended, with no time to close its sessions. */
export function releaseLocksAtOnce(): void {
  for (const claim of ownClaims) {
    try {
      retryWhileHeldSync(() => rmSync(claim, { force: true }));
    } catch {
      // The next writer will find that this one has ended.
    }
  }
}
