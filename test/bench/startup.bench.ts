import { writeFileSync } from 'node:fs';
import { availableHosts } from '../window/support/availability';
import { openWindow } from '../window/support/open-window';
import { measureCommand, medianMilliseconds, scratchPath } from './measure';

const START_LIMIT_MS = 200;

async function timeCommand(name, words, atMost) {
  const value = await medianMilliseconds(() => measureCommand(...words), 5);
  return { name, value, unit: 'ms', atMost };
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
  const rows = [
    await timeCommand('resolvent --version', ['--version'], START_LIMIT_MS),
    await timeCommand('resolvent restore --help', ['restore', '--help'], START_LIMIT_MS),
    await timeCommand('resolvent convert, 3 × 3 CSV to NPY, with its job thread', conversion),
  ];
  for (const host of availableHosts()) rows.push(await timeWindow(host));
  return rows;
}
