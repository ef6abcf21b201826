import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import path from 'node:path';
import { remove } from '../../../formats/files/retry';
import { readJson, writeJson, writingTo } from '../../session/files';
import { MANIFEST_FILE } from '../../session/read-session';
import { Session, type Labels } from '../../session/session';

/** Holds the state in which the demo left its session. */
const MARK_FILE = '.demo.json';

async function stateOf(folder: string): Promise<string> {
  const names = (await readdir(folder)).filter((name) => !name.startsWith('.')).sort();
  return JSON.stringify([names, await readJson(path.join(folder, MANIFEST_FILE))]);
}

async function isUntouchedDemo(folder: string): Promise<boolean> {
  try {
    return (await readJson(path.join(folder, MARK_FILE))) === (await stateOf(folder));
  } catch {
    return false;
  }
}

/** It is locked first, so one that a window has open is refused. */
async function removeSession(folder: string): Promise<void> {
  await (await Session.open(folder)).close();
  await writingTo(folder, () => remove(folder));
}

/**
 * Fills a new session inside `parent`, and returns its folder. It takes the place of an earlier
 * demo's, unless someone has worked in that one since; then it goes beside it.
 */
export async function inDemoSession(
  parent: string,
  labels: Labels,
  fill: (session: Session) => Promise<void>,
): Promise<string> {
  let folder = path.join(parent, 'session');
  for (let copy = 2; existsSync(folder); copy++) {
    if (await isUntouchedDemo(folder)) await removeSession(folder);
    else folder = path.join(parent, `session-${copy}`);
  }
  const session = await Session.openOrCreate(folder, labels);
  try {
    await fill(session);
  } finally {
    await session.close();
    await writeJson(path.join(folder, MARK_FILE), await stateOf(folder));
  }
  return folder;
}
