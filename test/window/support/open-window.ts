import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { availableHosts } from './availability';
import { launchBrowser } from './browser-driver';
import { launchElectron } from './electron-driver';
import { accessibilityFindings, collectErrors, dropFiles, overflowingControls } from './page-tools';
import { until } from './processes';

const LAUNCHERS = { electron: launchElectron, browser: launchBrowser };
const ACTION_TIMEOUT_MS = 60_000;

/** Resolvent's window in either host. A `trigger` is the action that brings up a dialog. */
class AppWindow {
  /** Console errors and uncaught exceptions. */
  errors = [];

  constructor(host, { home, program, width = 1280, height = 800 }) {
    this.host = host;
    this.ownsHome = home === undefined;
    this.home = home ?? mkdtempSync(path.join(tmpdir(), 'resolvent-home-'));
    this.program = program;
    this.size = [width, height];
  }

  async start() {
    this.driver = await LAUNCHERS[this.host](this.home, this.program);
    this.page = this.driver.page;
    this.page.setDefaultTimeout(ACTION_TIMEOUT_MS);
    await collectErrors(this.page, this.errors);
    await this.page.locator('#app > *').first().waitFor({ state: 'attached' });
    if (this.size[0]) await this.resize(...this.size);
    return this;
  }

  chooseFiles = (paths, trigger) => this.driver.choose([paths].flat(), trigger);
  chooseFolder = (folder, trigger) => this.driver.choose([folder], trigger);
  /** Resolves once the output is at `file`. A browser takes the format from the suggested name. */
  saveAs = (file, trigger) => this.driver.saveAs(file, trigger);
  /** Resolves once the outputs are in `folder`. A browser gets them as an archive. */
  saveFolder = (folder, trigger) => this.driver.saveFolder(folder, trigger);
  /** Tries to close the window, and answers its question with no. Gives what the host tells of that. */
  declineClosing = () => this.driver.declineClosing();
  drop = (paths) => dropFiles(this.page, [paths].flat());
  /** Picks a command from Electron's menu, or presses its shortcut in the browser. */
  menu = (command) => this.driver.menu(command);
  accessibilityFindings = () => accessibilityFindings(this.page);
  overflowingControls = () => overflowingControls(this.page);
  /** Calls a route as the page does, and gives its reply. */
  call = (route, request = {}) =>
    this.page.evaluate((message) => window.resolvent.call(...message), [route, request]);
  screenshot = (file) => this.page.screenshot({ path: file });

  async resize(width, height) {
    const hasSize = (size) => innerWidth === size[0] && innerHeight === size[1];
    await until(`a page of ${width} × ${height}`, async () => {
      await this.driver.resize(width, height);
      return this.page.evaluate(hasSize, [width, height]);
    });
  }

  /** Quits and starts again with the same home. `page` is then a new one. */
  async restart(meanwhile) {
    await this.driver.close();
    meanwhile?.();
    await this.start();
  }

  async close() {
    await this.driver?.close();
    this.driver = undefined;
    if (this.ownsHome) rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }
}

/**
 * Opens the built application, with an empty home unless one is given. `width: null` leaves the
 * window's size alone, and `program` names a packaged or installed copy. The caller closes it.
 */
export async function openWindow(host = availableHosts()[0], options = {}) {
  if (!host) throw new Error('Neither Electron nor Chromium can be run on this machine.');
  const app = new AppWindow(host, options);
  return app.start().catch(async (error) => {
    await app.close();
    throw error;
  });
}
