import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE_MS = 60_000;

/** The first line of a child's output that matches. The child ends with this process at the latest. */
export function firstLine(child, pattern = /./, stream = child.stdout) {
  const stop = () => child.kill();
  process.once('exit', stop);
  child.once('exit', () => process.off('exit', stop));
  let complaints = '';
  child.stderr.on('data', (text) => (complaints += text));
  return new Promise((resolve, reject) => {
    createInterface(stream).on('line', (line) => pattern.test(line) && resolve(line));
    child.once('error', reject);
    child.once('close', (code) => reject(new Error(`It exited with ${code}: ${complaints}`)));
  });
}

/** Asks a child to end, and gives its exit code. */
export async function stopProcess(child) {
  if (child.exitCode === null && child.signalCode === null) {
    child.kill();
    await once(child, 'exit');
  }
  return child.exitCode;
}

/** Waits until `check` gives something. */
export async function until(description, check) {
  const deadline = Date.now() + PATIENCE_MS;
  while (Date.now() < deadline) {
    const value = await check();
    if (value) return value;
    await sleep(25);
  }
  throw new Error(`Gave up waiting for ${description}.`);
}
