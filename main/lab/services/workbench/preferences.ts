import path from 'node:path';
import { preferencesSchema, type Preferences } from '../../../api/routes/workbench';
import { createFolder, readIfSound, writeJson } from '../../session/files';

const PREFERENCES_FILE = 'preferences.json';

/** A file that is missing or damaged gives the defaults. */
export async function readPreferences(home: string): Promise<Preferences> {
  return (await readIfSound(path.join(home, PREFERENCES_FILE), preferencesSchema)) ?? {};
}

export async function writePreferences(home: string, preferences: Preferences): Promise<undefined> {
  await createFolder(home);
  await writeJson(path.join(home, PREFERENCES_FILE), { version: 1, ...preferences });
}
