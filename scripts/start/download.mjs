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
 * Node's `fetch` ignores the usual proxy variables unless it is told to read them: by Electron's own
 * switch, or from Node 24 by Node's. A proxy in npm's configuration serves where they name none.
 * @returns {Record<string, string>}
 */
function proxySettings({ env } = process) {
  const secure = env.https_proxy || env.HTTPS_PROXY || env.npm_config_https_proxy;
  const proxy = secure || env.http_proxy || env.HTTP_PROXY || env.npm_config_proxy;
  if (!proxy) return {};
  // Other programs accept a bare host and port.
  const address = proxy.includes('://') ? proxy : `http://${proxy}`;
  return {
    ELECTRON_GET_USE_PROXY: '1',
    NODE_USE_ENV_PROXY: '1',
    // Both spellings, since Windows has one variable for the two.
    HTTPS_PROXY: address,
    https_proxy: address,
    HTTP_PROXY: address,
    http_proxy: address,
  };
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
    env: { ...process.env, ...proxySettings(), TMPDIR: scratch, TEMP: scratch },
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
  const advice = proxySettings().HTTPS_PROXY
    ? 'check HTTPS_PROXY'
    : 'behind a proxy, set HTTPS_PROXY';
  return cause && `Electron could not be downloaded (${cause}; ${advice})`;
}
