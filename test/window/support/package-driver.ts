import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chromium } from 'playwright-core';
import WebSocket from 'ws';
import { firstLine, stopProcess, until } from './processes';

/**
 * Starts a packaged application. Playwright cannot reach the main process of one that is built on
 * an older Electron, so this speaks to Node's inspector itself.
 */
export async function launchPackage(program, words, env) {
  const child = spawn(program, ['--inspect=0', '--remote-debugging-port=0', ...words], { env });
  const addressAfter = async (pattern) =>
    /ws:\S+/.exec(await firstLine(child, pattern, child.stderr))[0];
  const [inspector, devTools] = await Promise.all(
    [/^Debugger listening/, /^DevTools listening/].map(addressAfter),
  );
  await firstLine(child, /^Resolvent is open/);

  async function inMain(work, argument) {
    const expression = `(${work})(require('electron'), ${JSON.stringify(argument)})`;
    const params = { expression, includeCommandLineAPI: true, returnByValue: true };
    const socket = new WebSocket(inspector);
    await once(socket, 'open');
    socket.send(JSON.stringify({ id: 1, method: 'Runtime.evaluate', params }));
    const { result, exceptionDetails } = JSON.parse((await once(socket, 'message'))[0]).result;
    socket.close();
    if (exceptionDetails) throw new Error(result.description);
    return result.value;
  }

  // Playwright loses a window that it meets in the middle of its first navigation.
  const hasLoaded = ({ BrowserWindow }) =>
    !BrowserWindow.getAllWindows()[0].webContents.isLoading();
  await until('the page to load', () => inMain(hasLoaded));
  const browser = await chromium.connectOverCDP(devTools, { noDefaults: true });
  return {
    page: browser.contexts()[0].pages()[0],
    child,
    inMain,
    close: () => stopProcess(child),
  };
}
