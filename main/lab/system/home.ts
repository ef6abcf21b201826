import { accessSync, constants } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { InputError } from '../../core/input-error';
import { makeFolder } from './folders';

function systemDataFolder(): string {
  const { LOCALAPPDATA, XDG_DATA_HOME } = process.env;
  if (process.platform === 'darwin') {
    return path.join(homedir(), 'Library', 'Application Support', 'Resolvent');
  }
  if (process.platform === 'win32') {
    return path.join(LOCALAPPDATA || path.join(homedir(), 'AppData', 'Local'), 'Resolvent');
  }
  return path.join(XDG_DATA_HOME || path.join(homedir(), '.local', 'share'), 'resolvent');
}

/** The folder of the sessions and preferences, the same for every host. It may not exist yet. */
export function labHome(): string {
  return path.resolve(process.env.RESOLVENT_HOME || systemDataFolder());
}

/** Makes sure that the home can be written to, before any work depends on it. */
export function createHome(home: string): string {
  try {
    makeFolder(home);
    accessSync(home, constants.W_OK);
    return home;
  } catch {
    throw new InputError(
      `Sessions cannot be kept in ${home}; set RESOLVENT_HOME to a folder that you can write to.`,
    );
  }
}
