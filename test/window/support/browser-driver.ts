import { spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { unzipSync } from 'fflate';
import { chromium } from 'playwright-core';
import { SHORTCUTS } from '../../../main/api/shortcuts';
import { root } from '../../../scripts/build/freshness.mjs';
import { findChromium } from './availability';
import { firstLine, stopProcess } from './processes';

/** Keep Chromium off the network, and off a graphics card that may not be there. */
export const QUIET_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  '--disable-gpu',
];

/**
 * Even a headless Chromium draws its address bar with pages of its own, which cost half of its start.
 * This list takes the place of Playwright's, so it repeats what the tests need of that.
 */
const UNUSED_FEATURES = [
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  'InitialWebUI',
  'PreloadTopChromeWebUI',
  'SpareRendererForSitePerProcess',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
];

/** Starts `resolvent serve`, from this checkout unless another copy's program is given. */
export async function startServer(home, program = path.join(root, 'dist/cli.cjs')) {
  const env = { ...process.env, RESOLVENT_HOME: home };
  const server = spawn(process.execPath, [program, 'serve', '--json'], { env });
  const { url } = JSON.parse(await firstLine(server));
  return { url, stop: () => stopProcess(server) };
}

export async function launchBrowser(home, program) {
  const [server, browser] = await Promise.all([
    startServer(home, program),
    chromium.launch({
      executablePath: findChromium(),
      args: [
        ...QUIET_FLAGS,
        `--disable-features=${UNUSED_FEATURES.join()}`,
        '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      ],
    }),
  ]);
  const page = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'] });
  await page.goto(server.url);

  async function eventFrom(trigger, name) {
    const [event] = await Promise.all([page.waitForEvent(name), trigger()]);
    return event;
  }

  return {
    page,
    server,
    choose: async (paths, trigger) => (await eventFrom(trigger, 'filechooser')).setFiles(paths),
    saveAs: async (file, trigger) => (await eventFrom(trigger, 'download')).saveAs(file),
    async saveFolder(folder, trigger) {
      const archive = readFileSync(await (await eventFrom(trigger, 'download')).path());
      for (const [name, bytes] of Object.entries(unzipSync(archive)))
        writeFileSync(path.join(folder, name), bytes);
    },
    async declineClosing() {
      // Playwright closes such a page without asking it, so it is left by a reload.
      const leave = () => page.evaluate(() => void setTimeout(() => location.reload()));
      const dialog = await eventFrom(leave, 'dialog');
      await dialog.dismiss();
      return dialog.type();
    },
    menu(command) {
      const { key, shift } = SHORTCUTS[command];
      return page.keyboard.press(`ControlOrMeta+${shift ? 'Shift+' : ''}${key}`);
    },
    resize: (width, height) => page.setViewportSize({ width, height }),
    close: () => browser.close().finally(server.stop),
  };
}
