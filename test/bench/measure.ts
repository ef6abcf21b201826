import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

// A benchmark is a file `test/bench/NAME.bench.ts` whose default export is an async function that
// returns rows of `{ name, value, unit, atMost?, atLeast? }`. It runs from the project's root.

export const BUNDLE_FOLDER = path.resolve('dist');

const scratch = mkdtempSync(path.join(tmpdir(), 'resolvent-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export const scratchPath = (name) => path.join(scratch, name);

/** The median time of `work`, after as many runs again to warm it up. */
export async function medianMilliseconds(work, runs = 9) {
  const times = [];
  for (let run = 0; run < 2 * runs; run++) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return times.slice(runs).sort((a, b) => a - b)[runs >> 1];
}

const PEAK_FILE = scratchPath('peak');
const METER = scratchPath('meter.cjs');

// Linux hands a parent's peak memory down to its child, except in the figure under /proc.
writeFileSync(
  METER,
  `const fs = require('node:fs');
  if (require('node:worker_threads').isMainThread) process.on('exit', () => {
    const status = fs.existsSync('/proc/self/status') ? fs.readFileSync('/proc/self/status', 'utf8') : '';
    const kilobytes = /VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS;
    fs.writeFileSync(${JSON.stringify(PEAK_FILE)}, String(kilobytes));
  });`,
);

/** Times the command line as a whole process. Gives its seconds, peak megabytes and output. */
export function measureCommand(...words) {
  const command = ['--require', METER, path.join(BUNDLE_FOLDER, 'cli.cjs'), ...words.map(String)];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8' });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`resolvent ${words[0]} exited ${status}: ${stderr}`);
  return { seconds, megabytes: (Number(readFileSync(PEAK_FILE, 'utf8')) * 1024) / 1e6, stdout };
}
