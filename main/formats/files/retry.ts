// On Windows, and on its shared drives, a virus scanner or an indexer opens each new file for a
// moment. Until it lets go, the file and its folder can be neither renamed nor deleted.
import { rename, rm } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';

const HELD_CODES = ['EPERM', 'EACCES', 'EBUSY'];
/** Some 10 s in all: longer than a scan of a large image, and a bearable wait for a true refusal. */
const PAUSES_MS = [10, 20, 40, 80, 160, 320, 640, 1000, 1000, 1000, 2000, 2000, 2000];
/** For a caller that blocks its thread. */
const BRIEF_PAUSES_MS = PAUSES_MS.slice(0, 5);

export const mayBeHeld = (error: unknown): boolean =>
  HELD_CODES.includes((error as NodeJS.ErrnoException | undefined)?.code ?? '');

/** Repeats a file operation, with exponential back-off, while another program may hold the file. */
export async function retryWhileHeld<T>(operation: () => Promise<T>): Promise<T> {
  for (const pause of PAUSES_MS) {
    try {
      return await operation();
    } catch (error) {
      if (!mayBeHeld(error)) throw error;
    }
    await sleep(pause);
  }
  return operation();
}

export function retryWhileHeldSync(operation: () => void): void {
  for (const pause of BRIEF_PAUSES_MS) {
    try {
      return operation();
    } catch (error) {
      if (!mayBeHeld(error)) throw error;
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
  }
  operation();
}

/** Renames a file or a folder. */
export function putInPlace(from: string, to: string): Promise<void> {
  return retryWhileHeld(() => rename(from, to));
}

/** Deletes a file or a whole folder, if it is there. */
export function remove(place: string): Promise<void> {
  return retryWhileHeld(() => rm(place, { recursive: true, force: true }));
}

/** Deletes something temporary. That is never worth a failure of the work that is done. */
export function discard(place: string): Promise<void> {
  return remove(place).catch(() => undefined);
}
