import path from 'node:path';
import { preferencesSchema, type Preferences } from '../../../api/routes/workbench';
import { createFolder, readJson, writeJson } from '../../session/files';

const PREFERENCES_FILE = 'preferences.json';

/** A file that is missing or damaged gives the defaults. */
export async function readPreferences(home: string): Promise<Preferences> {
  const stored = await readJson(path.join(home, PREFERENCES_FILE)).catch(() => ({}));
  return preferencesSchema.safeParse(stored).data ?? {};
}

export async function writePreferences(home: string, preferences: Preferences): Promise<undefined> {
  await createFolder(home);
  await writeJson(path.join(home, PREFERENCES_FILE), { version: 1, ...preferences });
}
