import { statSync } from 'node:fs';
import path from 'node:path';
import { _electron } from 'playwright-core';
import { root } from '../../../scripts/build/freshness.mjs';
import {
  electronEnvironment,
  findElectron,
  sandboxFlags,
} from '../../../scripts/start/electron.mjs';
import { openDisplay } from './display';
import { QUIET_FLAGS } from './browser-driver';
import { launchPackage } from './package-driver';
import { until } from './processes';

/** Runs in the main process. A native dialog cannot be driven, so the next one is stood in for. */
function answerNextDialog({ dialog }, { method, answer }) {
  const real = dialog[method];
  globalThis.dialogShown = undefined;
  dialog[method] = async (_window, options) => {
    dialog[method] = real;
    globalThis.dialogShown = options;
    return answer;
  };
}

const identityOf = (file) => statSync(file, { throwIfNoEntry: false })?.ctimeMs;

async function launchCheckout(words, env) {
  const electron = await _electron.launch({
    executablePath: findElectron(),
    args: ['-r', path.join(root, 'test/window/support/hold-start.cjs'), ...words, root],
    env,
    chromiumSandbox: true,
  });
  await electron.evaluate(() => globalThis.releaseStart());
  return {
    page: await electron.firstWindow({ timeout: 120_000 }),
    child: electron.process(),
    /** Runs `work(electron, argument)` in the main process. */
    inMain: (work, argument) => electron.evaluate(work, argument),
    close: () => electron.close(),
  };
}

/** Starts this checkout in Electron, or a packaged application if its program is given. */
export async function launchElectron(home, program) {
  const display = await openDisplay();
  const environment = { ...electronEnvironment(), ...display.environment, RESOLVENT_HOME: home };
  const words = [...sandboxFlags(), ...QUIET_FLAGS];
  const launching = program
    ? launchPackage(program, words, environment)
    : launchCheckout(words, environment);
  launching.catch(display.close);
  const { page, child, inMain, close } = await launching;
  await page.waitForURL('resolvent://app/**');

  async function answer(method, result, trigger) {
    await inMain(answerNextDialog, { method, answer: { canceled: false, ...result } });
    await trigger();
    return until('a dialog', () => inMain(() => globalThis.dialogShown));
  }

  return {
    page,
    child,
    inMain,
    environment,
    choose: (filePaths, trigger) => answer('showOpenDialog', { filePaths }, trigger),
    async saveAs(filePath, trigger) {
      const before = identityOf(filePath);
      await answer('showSaveDialog', { filePath }, trigger);
      await until(filePath, () => identityOf(filePath) !== before);
    },
    async saveFolder(folder, trigger) {
      await answer('showOpenDialog', { filePaths: [folder] }, trigger);
      await page.getByText(/^Exported \d+ files? to/).waitFor();
    },
    async declineClosing() {
      const closeWindow = () =>
        inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
      return (await answer('showMessageBox', { response: 0 }, closeWindow)).message;
    },
    menu: (command) =>
      inMain(({ Menu }, id) => void Menu.getApplicationMenu().getMenuItemById(id).click(), command),
    resize: (width, height) =>
      inMain(
        ({ BrowserWindow }, size) => BrowserWindow.getAllWindows()[0].setContentSize(...size),
        [width, height],
      ),
    async close() {
      const agree = { method: 'showMessageBox', answer: { response: 1 } };
      await inMain(answerNextDialog, agree).catch(() => undefined);
      await close().finally(display.close);
    },
  };
}
