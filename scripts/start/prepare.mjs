// This folder runs before anything is installed, so it imports only Node's own modules.
import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { root } from '../build/freshness.mjs';

/** No dependency needs an install script, and the build that follows is a step of its own. */
const INSTALL = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error';

/** @type {(file: string) => Record<string, { version?: string, optional?: boolean }>} */
const packagesIn = (file) => JSON.parse(readFileSync(file, 'utf8')).packages;

/**
 * Whether `node_modules` lacks something that the lock file lists. Versions are compared, not
 * times, so switching branches does not reinstall.
 * @param {string} project
 */
export function needsInstall(project) {
  const modules = path.join(project, 'node_modules');
  // `npm ci` would empty the folder that a link leads to, which belongs to someone else.
  if (lstatSync(modules, { throwIfNoEntry: false })?.isSymbolicLink()) return false;
  const record = path.join(modules, '.package-lock.json');
  if (!existsSync(record)) return true;
  const installed = packagesIn(record);
  const locked = Object.entries(packagesIn(path.join(project, 'package-lock.json')));
  return locked.some(([place, { version, optional }]) => {
    if (place === '' || optional) return false;
    return installed[place]?.version !== version || !existsSync(path.join(project, place));
  });
}

function install() {
  console.error('Installing the dependencies…');
  // All that it prints goes to standard error, so that `--json` stays alone on standard output.
  const { status } = spawnSync(INSTALL, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status === 0) return;
  console.error('The dependencies could not be installed; mend what npm reports, and try again.');
  process.exit(1);
}

/** Installs and builds whatever is missing or stale. */
export async function prepare() {
  if (needsInstall(root)) install();
  await import('../build.mjs');
}
