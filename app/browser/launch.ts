import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

const OPENERS: Readonly<Record<string, string>> = { darwin: 'open', win32: 'explorer.exe' };

/**
 * Shows an address in the user's browser. Other users can read a command line, so the address and
 * its token go through a private file. If no browser opens, the printed address still serves.
 */
export function openInBrowser(url: string): void {
  const folder = mkdtempSync(path.join(tmpdir(), 'resolvent-open-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  const file = path.join(folder, 'resolvent.html');
  writeFileSync(file, `<!doctype html><meta http-equiv="refresh" content="0; url=${url}">`);
  spawn(OPENERS[process.platform] ?? 'xdg-open', [file], { stdio: 'ignore', detached: true })
    .on('error', () => console.error('No browser could be started; open the address yourself.'))
    .unref();
}
