import { spawn } from 'node:child_process';
import path from 'node:path';
import { root } from '../build/freshness.mjs';
import { attend, causeIn } from './children.mjs';
import { obtainElectron } from './download.mjs';
import { electronEnvironment, findElectron, hasDisplay, sandboxFlags } from './electron.mjs';

/** The Electron host prints this once its window is up. */
const OPENED = 'Resolvent is open';

/** @typedef {{ exitCode: number } | { obstacle: string, remedy?: string }} Outcome */

/** How Chromium says that it may not make a user namespace, and that its helper cannot stand in. */
const NO_SANDBOX = /SUID sandbox helper|No usable sandbox/;

/** @type {(program: string) => Outcome} */
function deniedSandbox(program) {
  const helper = `'${path.resolve(program, '../chrome-sandbox').replaceAll("'", "'\\''")}'`;
  return {
    obstacle: 'The system denies Electron its sandbox, as AppArmor does on Ubuntu 24.04',
    remedy: `For the desktop window, run once: sudo chown root ${helper} && sudo chmod 4755 ${helper}`,
  };
}

/** @type {(program: string, words: string[]) => Promise<Outcome>} */
async function runElectron(program, words) {
  const child = spawn(program, [...sandboxFlags(), root, ...words], { env: electronEnvironment() });
  let opened = false;
  let complaints = '';
  child.stdout.pipe(process.stdout);
  child.stdout.on('data', (text) => (opened ||= String(text).includes(OPENED)));
  child.stderr.on('data', (text) => (opened ? process.stderr.write(text) : (complaints += text)));
  const exitCode = await attend(child).catch((error) => {
    complaints = String(error);
    return 1;
  });
  const wasStopped = child.killed || child.signalCode === 'SIGINT';
  if (opened || wasStopped || exitCode === 0) return { exitCode };
  if (NO_SANDBOX.test(complaints)) return deniedSandbox(program);
  const cause = causeIn(complaints) ?? child.signalCode ?? `exit code ${exitCode}`;
  return { obstacle: `Electron could not start (${cause})` };
}

/**
 * Runs the desktop window until it is closed, or says why there can be none.
 * @type {(words: string[]) => Promise<Outcome>}
 */
export async function runWindow(words) {
  if (!hasDisplay()) return { obstacle: 'There is no display' };
  const obstacle = await obtainElectron();
  const program = findElectron();
  return program ? runElectron(program, words) : { obstacle: obstacle ?? 'Electron is missing' };
}
