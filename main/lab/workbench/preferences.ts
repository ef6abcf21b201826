import { mkdir } from 'node:fs/promises';
import path from 'node:path';
import { preferencesSchema, type Preferences } from '../../api/routes/workbench';
import { readJson, writeJson, writingTo } from '../session/files';

const PREFERENCES_FILE = 'preferences.json';

/** A file that is missing or damaged gives the defaults. */
export async function readPreferences(home: string): Promise<Preferences> {
  const stored = await readJson(path.join(home, PREFERENCES_FILE)).catch(() => ({}));
  return preferencesSchema.safeParse(stored).data ?? {};
}

export async function writePreferences(home: string, preferences: Preferences): Promise<undefined> {
  await writingTo(home, () => mkdir(home, { recursive: true }));
  await writeJson(path.join(home, PREFERENCES_FILE), { version: 1, ...preferences });
}
