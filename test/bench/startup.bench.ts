import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { median } from '../../main/core/numeric/statistics';
import { availableHosts } from '../window/support/availability';
import { openWindow } from '../window/support/open-window';
import { BUNDLE_FOLDER, scratchPath } from './measure';

const START_LIMIT_MS = 200;
const TURNS = 21;
const CLI = path.join(BUNDLE_FOLDER, 'cli.cjs');

function millisecondsOf(words) {
  const start = performance.now();
  execFileSync(process.execPath, words, { stdio: 'ignore' });
  return performance.now() - start;
}

/** The commands take turns, so that a change in the machine's speed falls on all alike. */
function timeInTurns(commands) {
  const turn = () => commands.map(({ words }) => millisecondsOf(words));
  const turns = Array.from({ length: TURNS }, turn);
  return commands.map(({ name, atMost }, index) => {
    const value = median(turns.map((times) => times[index]));
    return { name, value, unit: 'ms', atMost };
  });
}

/** From the launch to a restored sample on screen, with an empty home. It includes Playwright. */
async function timeWindow(host) {
  const start = performance.now();
  const app = await openWindow(host);
  try {
    await app.page.locator('canvas').first().waitFor();
    return {
      name: `first picture in the ${host} host`,
      value: performance.now() - start,
      unit: 'ms',
    };
  } finally {
    await app.close();
  }
}

export default async function measure() {
  const table = scratchPath('tiny.csv');
  writeFileSync(table, '1,2,3\n4,5,6\n7,8,9\n');
  const conversion = ['convert', table, '-o', scratchPath('tiny.npy')];
  const rows = timeInTurns([
    { name: 'Node with nothing to do', words: ['-e', '0'] },
    { name: 'resolvent --version', words: [CLI, '--version'], atMost: START_LIMIT_MS },
    { name: 'resolvent restore --help', words: [CLI, 'restore', '--help'], atMost: START_LIMIT_MS },
    {
      name: 'resolvent convert, 3 × 3 CSV to NPY, with its job thread',
      words: [CLI, ...conversion],
    },
  ]);
  for (const host of availableHosts()) rows.push(await timeWindow(host));
  return rows;
}
