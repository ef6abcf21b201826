import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { newestChange } from '../build/freshness.mjs';
import { attend, causeIn } from './children.mjs';
import { ELECTRON_PACKAGE, findElectron } from './electron.mjs';

const PATIENCE_SECONDS = 15;
const LOOK_INTERVAL_MS = 250;

/** @param {string[]} folders */
function lastActivity(folders) {
  try {
    return Math.max(...folders.map(newestChange));
  } catch {
    // A file went away during the look, which is activity too.
    return Date.now();
  }
}

/**
 * Runs a package's installer for as long as its files keep changing: a slow download may take its
 * time, and one that a firewall swallows is given up soon.
 * @param {string} folder Holds `install.js`.
 * @returns {Promise<string | undefined>} Why it failed, if it did.
 */
export async function runInstaller(folder, patienceSeconds = PATIENCE_SECONDS) {
  const scratch = mkdtempSync(path.join(tmpdir(), 'resolvent-download-'));
  const installer = spawn(process.execPath, [path.join(folder, 'install.js')], {
    env: { ...process.env, TMPDIR: scratch, TEMP: scratch },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let complaints = '';
  installer.stderr.on('data', (text) => (complaints += text));
  const started = Date.now();
  let stalled = false;
  const watch = setInterval(() => {
    const quietSince = Math.max(started, lastActivity([scratch, folder]));
    stalled ||= Date.now() - quietSince > patienceSeconds * 1000;
    if (stalled) installer.kill();
  }, LOOK_INTERVAL_MS);
  const code = await attend(installer);
  clearInterval(watch);
  rmSync(scratch, { recursive: true, force: true });
  if (code === 0) return undefined;
  if (stalled) return `nothing arrived for ${patienceSeconds} s`;
  return causeIn(complaints) ?? 'it was stopped';
}

/**
 * Downloads the pinned Electron, unless there is one already.
 * @returns {Promise<string | undefined>} Why there is none, if so.
 */
export async function obtainElectron() {
  if (findElectron()) return undefined;
  const override = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  if (override) return `ELECTRON_OVERRIDE_DIST_PATH is ${override}, which holds no Electron`;
  console.error('Downloading Electron, which is needed only once…');
  const cause = await runInstaller(ELECTRON_PACKAGE);
  return cause && `Electron could not be downloaded (${cause})`;
}
