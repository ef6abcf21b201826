import { existsSync } from 'node:fs';
import path from 'node:path';
import { root } from '../build/freshness.mjs';

export const ELECTRON_PACKAGE = path.join(root, 'node_modules/electron');

/** @type {Record<string, string>} */
const PROGRAMS = { darwin: 'Electron.app/Contents/MacOS/Electron', win32: 'electron.exe' };

/** Where Electron's program is, if it is there. Loading the package would start a download. */
export function findElectron() {
  const override = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  const program = PROGRAMS[process.platform] ?? 'electron';
  const file = path.join(override || path.join(ELECTRON_PACKAGE, 'dist'), program);
  // The installer writes this marker last, so an interrupted download has none.
  const isWhole = override || existsSync(path.join(ELECTRON_PACKAGE, 'path.txt'));
  return isWhole && existsSync(file) ? file : undefined;
}

/** Chromium refuses to start as root with its sandbox on. Everyone else keeps it. */
export function sandboxFlags(userId = process.getuid?.()) {
  return userId === 0 ? ['--no-sandbox'] : [];
}

/** An editor's terminal may set the variable that turns Electron into plain Node. */
export function electronEnvironment() {
  return { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
}

export function hasDisplay(platform = process.platform, environment = process.env) {
  if (platform === 'darwin' || platform === 'win32') return true;
  return Boolean(environment.DISPLAY || environment.WAYLAND_DISPLAY);
}
