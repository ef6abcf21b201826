import { spawn } from 'node:child_process';
import { root } from '../build/freshness.mjs';
import { attend, causeIn } from './children.mjs';
import { obtainElectron } from './download.mjs';
import { electronEnvironment, findElectron, hasDisplay, sandboxFlags } from './electron.mjs';

/** The Electron host prints this once its window is up. */
const OPENED = 'Resolvent is open';

/** @typedef {{ exitCode: number } | { obstacle: string }} Outcome */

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
