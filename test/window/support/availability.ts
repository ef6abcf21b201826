import { existsSync } from 'node:fs';
import path from 'node:path';
import { findElectron, hasDisplay } from '../../../scripts/start/electron.mjs';

export const HOSTS = ['electron', 'browser'];

const CHROMIUM_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome', 'chrome.exe'];
const CHROMIUM_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

function onPath(name) {
  return (process.env.PATH ?? '').split(path.delimiter).map((folder) => path.join(folder, name));
}

export function findChromium() {
  const setting = process.env.RESOLVENT_CHROMIUM;
  const places = setting ? [setting] : [...CHROMIUM_NAMES.flatMap(onPath), ...CHROMIUM_PLACES];
  return places.find(existsSync);
}

/** The hosts that this run is meant to test: all, or those that RESOLVENT_TEST_HOSTS lists. */
export function wantedHosts() {
  const wanted = process.env.RESOLVENT_TEST_HOSTS?.split(',') ?? HOSTS;
  if (wanted.every((host) => HOSTS.includes(host))) return wanted;
  throw new Error(`RESOLVENT_TEST_HOSTS takes ${HOSTS.join(' or ')}, or both with a comma.`);
}

/** Why a host cannot be driven on this machine, or undefined if it can. */
export function obstacleTo(host) {
  if (host === 'browser') {
    return findChromium() ? undefined : 'no Chromium is on PATH or named by RESOLVENT_CHROMIUM';
  }
  if (!findElectron()) return 'Electron is not downloaded or named by ELECTRON_OVERRIDE_DIST_PATH';
  if (!hasDisplay() && !onPath('Xvfb').some(existsSync)) return 'there is no display and no Xvfb';
  return undefined;
}

export const availableHosts = () => wantedHosts().filter((host) => !obstacleTo(host));
