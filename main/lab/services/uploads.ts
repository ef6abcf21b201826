import { readdir, readFile, stat } from 'node:fs/promises';
import path from 'node:path';
import { discard } from '../../formats/files/retry';
import { CurrentSession } from '../session/current-session';
import { isSession } from '../session/read-session';
import { pathsIn } from '../system/folders';

/** Another server on this home may hold a batch that no session mentions yet. */
const GRACE_MS = 24 * 60 * 60 * 1000;
const BATCH_NAME = /[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}/g;

/** Holds the copies of files that came through a browser, in batches named by UUIDs. */
export const uploadsFolder = (home: string): string => path.join(home, 'uploads');

/** The batches that any record under a folder mentions, whatever kind of item it belongs to. */
async function batchesMentionedIn(folder: string): Promise<string[]> {
  const batches: string[] = [];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const place = path.join(folder, entry.name);
    if (entry.isDirectory()) batches.push(...(await batchesMentionedIn(place)));
    else if (entry.name.endsWith('.json')) {
      batches.push(...new Set((await readFile(place, 'utf8')).match(BATCH_NAME)));
    }
  }
  return batches;
}

/**
 * Deletes the uploads that no session refers to any more. A session that was itself uploaded holds
 * new work, and always stays. If any session cannot be read, this rejects and deletes nothing.
 */
export async function removeUnusedUploads(home: string, now = Date.now()): Promise<void> {
  const known = await new CurrentSession(home, () => undefined).list();
  const inHome = await pathsIn(path.join(home, 'sessions')).catch(() => []);
  const sessions = new Set([...known.map(({ folder }) => folder), ...inHome.filter(isSession)]);
  const candidates: string[] = [];
  for (const name of (await readdir(uploadsFolder(home))).join().match(BATCH_NAME) ?? []) {
    const batch = path.join(uploadsFolder(home), name);
    const uploadedSessions = (await pathsIn(batch)).filter(isSession);
    for (const folder of uploadedSessions) sessions.add(folder);
    const isOld = now - (await stat(batch)).mtimeMs > GRACE_MS;
    if (isOld && uploadedSessions.length === 0) candidates.push(batch);
  }
  if (candidates.length === 0) return;
  const used = new Set((await Promise.all([...sessions].map(batchesMentionedIn))).flat());
  for (const batch of candidates) {
    if (!used.has(path.basename(batch))) await discard(batch);
  }
}
