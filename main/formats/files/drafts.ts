// An output is written under a hidden name and then renamed. A kill leaves that draft behind, so
// its name says which process made it, and later exports to the folder clear it away.
import { createHash, randomBytes } from 'node:crypto';
import { lstat, readdir, rm } from 'node:fs/promises';
import { hostname } from 'node:os';
import path from 'node:path';
import { isRunning } from './process';

/** The first release named its drafts without a computer and a process. */
const DRAFT = /^\.resolvent-(?:([\da-f]{8})-(\d{1,10})-)?[\da-f]{12}\.tmp$/;
/** A draft whose writer cannot be asked is abandoned after a day without a write. */
const ABANDONED_MS = 24 * 3600 * 1000;
/** A batch of thousands of files should not list its folder for each of them. */
const SWEEP_INTERVAL_MS = 10_000;

let lastSweep = { folder: '', time: 0 };

const computerTag = (): string => createHash('sha256').update(hostname()).digest('hex').slice(0, 8);

export function draftIn(folder: string, pid = process.pid): string {
  return path.join(
    folder,
    `.resolvent-${computerTag()}-${pid}-${randomBytes(6).toString('hex')}.tmp`,
  );
}

async function removeIfAbandoned(file: string): Promise<void> {
  const [, computer, pid] = DRAFT.exec(path.basename(file)) ?? [];
  const status = await lstat(file);
  const hasDied = computer === computerTag() && !(await isRunning(Number(pid)));
  if (status.isFile() && (hasDied || Date.now() - status.mtimeMs > ABANDONED_MS)) await rm(file);
}

/** Removes the drafts that nothing is writing any more. It never fails: the export matters more. */
export async function sweepDrafts(folder: string): Promise<void> {
  if (lastSweep.folder === folder && Date.now() - lastSweep.time < SWEEP_INTERVAL_MS) return;
  lastSweep = { folder, time: Date.now() };
  const drafts = (await readdir(folder).catch(() => [])).filter((name) => DRAFT.test(name));
  await Promise.allSettled(drafts.map((name) => removeIfAbandoned(path.join(folder, name))));
}
