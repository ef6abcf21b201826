import { statSync } from 'node:fs';
import { _electron } from 'playwright-core';
import { root } from '../../../scripts/build/freshness.mjs';
import {
  electronEnvironment,
  findElectron,
  sandboxFlags,
} from '../../../scripts/start/electron.mjs';
import { openDisplay } from './display';
import { QUIET_FLAGS } from './browser-driver';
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

export async function launchElectron(home) {
  const display = await openDisplay();
  const environment = { ...electronEnvironment(), ...display.environment, RESOLVENT_HOME: home };
  const electron = await _electron.launch({
    executablePath: findElectron(),
    args: [...sandboxFlags(), ...QUIET_FLAGS, root],
    env: environment,
    chromiumSandbox: true,
  });
  const page = await electron.firstWindow();
  await page.waitForURL('resolvent://app/**');

  async function answer(method, result, trigger) {
    await electron.evaluate(answerNextDialog, { method, answer: { canceled: false, ...result } });
    await trigger();
    return until('a dialog', () => electron.evaluate(() => globalThis.dialogShown));
  }

  return {
    page,
    electron,
    environment,
    choose: (filePaths, trigger) => answer('showOpenDialog', { filePaths }, trigger),
    async saveAs(filePath, trigger) {
      const before = identityOf(filePath);
      await answer('showSaveDialog', { filePath }, trigger);
      await until(filePath, () => identityOf(filePath) !== before);
    },
    menu: (command) =>
      electron.evaluate(
        ({ Menu }, id) => void Menu.getApplicationMenu().getMenuItemById(id).click(),
        command,
      ),
    resize: (width, height) =>
      electron.evaluate(
        ({ BrowserWindow }, size) => BrowserWindow.getAllWindows()[0].setContentSize(...size),
        [width, height],
      ),
    close: () => electron.close().finally(display.close),
  };
}
