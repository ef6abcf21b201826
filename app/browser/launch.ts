import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import path from 'node:path';

const OPENERS: Readonly<Record<string, string>> = { darwin: 'open', win32: 'explorer.exe' };
const FOLDER_PREFIX = 'resolvent-open-';
/** Long enough for the first start of a browser on a slow disk. */
const FILE_LIFE_MS = 120_000;

/**
 * A folder that only this user and their browser can read. A snap, such as Ubuntu's Firefox, has a
 * temporary folder of its own, and sees only those folders of the home that are not hidden.
 */
function makePrivateFolder(): string {
  try {
    if (process.platform === 'linux') return mkdtempSync(path.join(homedir(), FOLDER_PREFIX));
  } catch {
    // The home may be missing or read-only.
  }
  return mkdtempSync(path.join(tmpdir(), FOLDER_PREFIX));
}

function reportFailure(): void {
  console.error('No browser could be started; open the address yourself.');
}

/**
 * Shows an address in the user's browser. Other users can read a command line, so the address and
 * its token go through a private file. If no browser opens, the printed address still serves.
 */
export function openInBrowser(url: string): void {
  const folder = makePrivateFolder();
  const removeFolder = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  process.once('exit', removeFolder);
  setTimeout(removeFolder, FILE_LIFE_MS).unref();
  const file = path.join(folder, 'resolvent.html');
  writeFileSync(file, `<!doctype html><meta http-equiv="refresh" content="0; url=${url}">`);
  spawn(OPENERS[process.platform] ?? 'xdg-open', [file], { stdio: 'ignore', detached: true })
    .on('error', reportFailure)
    .on('exit', (code) => {
      // Explorer gives 1 even when it succeeds.
      if (code && process.platform !== 'win32') reportFailure();
    })
    .unref();
}
