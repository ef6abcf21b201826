import path from 'node:path';
import { app, BrowserWindow, dialog } from 'electron';
import { failureOf } from '../../main/api/failure';
import { makeFolder } from '../../main/lab/system/folders';
import { createHome, labHome } from '../../main/lab/system/home';
import { openLab } from '../../main/lab/services/lab';
import { PROGRAM_VERSION } from '../../main/lab/system/version';
import { confinePages } from './confinement';
import { connectWindow, sendEvent } from './ipc';
import { installMenu } from './menu';
import { declareScheme, PAGE_ADDRESS, servePage } from './protocol';
import { askBeforeClosing, closeOnQuit, closeOnSessionEnd } from './quitting';
import { createWindow } from './window';

const bundleFolder = __dirname;

function raiseWindow(): void {
  for (const window of BrowserWindow.getAllWindows()) {
    if (window.isMinimized()) window.restore();
    window.focus();
  }
}

function fail(error: unknown): void {
  const { message, stack } = failureOf(error);
  console.error(stack ?? message);
  dialog.showErrorBox('Resolvent has to stop', message);
  app.exit(1);
}

async function start(): Promise<void> {
  const home = createHome(labHome());
  // The lock is taken in this folder, so each home has one window and two homes can have two.
  const profile = path.join(home, 'window');
  makeFolder(profile);
  app.setPath('userData', profile);
  if (!app.requestSingleInstanceLock()) {
    console.log('Resolvent is already open; its window has been brought to the front.');
    app.quit();
    return;
  }
  app.on('second-instance', raiseWindow);
  app.on('window-all-closed', () => app.quit());
  app.setAboutPanelOptions({ applicationName: 'Resolvent', applicationVersion: PROGRAM_VERSION });
  declareScheme();

  const [lab] = await Promise.all([openLab({ home, bundleFolder }), app.whenReady()]);
  closeOnQuit(lab, fail);
  confinePages();
  servePage(bundleFolder);
  const { window, dialogs } = createWindow(bundleFolder);
  askBeforeClosing(window, lab);
  closeOnSessionEnd(window);
  installMenu(home, (command) => sendEvent(window, { type: 'menu', command }));
  connectWindow(window, lab, dialogs);
  // `npm start` takes this line to mean that no browser is needed.
  console.log(`Resolvent is open. Sessions are kept in ${home}.`);
  // A window that the user closes while it loads rejects this too, and that is no failure.
  window.loadURL(PAGE_ADDRESS).catch((error: unknown) => console.error(String(error)));
}

start().catch(fail);
