import { afterAll, afterEach, describe, expect, onTestFinished, TestRunner } from 'vitest';
import { availableHosts, HOSTS, obstacleTo, wantedHosts } from './availability';
import { openWindow } from './open-window';

export { until } from './processes';

/** A wait that timed out does not say what was there instead. */
async function printWindows(apps) {
  for (const { page } of apps.filter((app) => app.driver))
    console.log(await page.innerText('body', { timeout: 5000 }).catch(String));
}

/**
 * Declares a suite for one host. `open(options?)` gives a window, which is closed after the test
 * that opened it, or after the suite if a hook did. Any error in its page fails the test; one that
 * provokes an error takes it out of `errors`.
 */
export function inHost(host, title, declare) {
  if (!wantedHosts().includes(host)) return;
  const obstacle = obstacleTo(host);
  describe.skipIf(obstacle)(`${title} (${obstacle ? `${host}: ${obstacle}` : host})`, () => {
    const opened = [];
    afterEach(async ({ task }) => {
      if (task.result?.state === 'fail') await printWindows(opened);
      expect(opened.flatMap((app) => app.errors.splice(0))).toEqual([]);
    });
    afterAll(() => Promise.all(opened.map((app) => app.close())));
    declare(async (options) => {
      const app = await openWindow(host, options);
      opened.push(app);
      if (TestRunner.getCurrentTest()) onTestFinished(() => app.close());
      return app;
    }, host);
  });
}

/** What is slow, and does not depend on the host, is tested in one of them. */
export const isFirstHost = (host) => host === availableHosts()[0];

/** Declares the same suite for Electron and for the browser host. */
export function inEachHost(title, declare) {
  for (const host of HOSTS) inHost(host, title, declare);
}
