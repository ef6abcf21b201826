import { afterAll, describe, onTestFinished, TestRunner } from 'vitest';
import { HOSTS, obstacleTo, wantedHosts } from './availability';
import { openWindow } from './open-window';

export { until } from './processes';

/**
 * Declares a suite for one host. `open(options?)` gives a window, which is closed after the test
 * that opened it, or after the suite if a hook did.
 */
export function inHost(host, title, declare) {
  if (!wantedHosts().includes(host)) return;
  const obstacle = obstacleTo(host);
  describe.skipIf(obstacle)(`${title} (${obstacle ? `${host}: ${obstacle}` : host})`, () => {
    const opened = [];
    afterAll(() => Promise.all(opened.map((app) => app.close())));
    declare(async (options) => {
      const app = await openWindow(host, options);
      opened.push(app);
      if (TestRunner.getCurrentTest()) onTestFinished(() => app.close());
      return app;
    }, host);
  });
}

/** Declares the same suite for Electron and for the browser host. */
export function inEachHost(title, declare) {
  for (const host of HOSTS) inHost(host, title, declare);
}
