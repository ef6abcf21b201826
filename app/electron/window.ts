import path from 'node:path';
import { app, BrowserWindow, dialog, nativeTheme, screen } from 'electron';
import { Dialogs } from './dialogs';
import { placeWindow, readWindowState, SMALLEST_SIZE, writeWindowState } from './window-state';

/** Shown until the page has painted. */
const BACKGROUND = { dark: '#191b1f', light: '#fafafb' };

/** The lab lives in the main process, so a page that has crashed loses nothing by reloading. */
async function offerReload(window: BrowserWindow, reason: string): Promise<void> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'error',
    message: `The window has stopped (${reason}).`,
    detail: 'The session and its results are kept.',
    buttons: ['Reload', 'Quit'],
    cancelId: 1,
  });
  if (response === 0) window.reload();
  else app.quit();
}

/** Opens the window, still empty, as it was last left. */
export function createWindow(bundleFolder: string): { window: BrowserWindow; dialogs: Dialogs } {
  const stateFile = path.join(app.getPath('userData'), 'state.json');
  const saved = readWindowState(stateFile);
  const displays = [screen.getPrimaryDisplay(), ...screen.getAllDisplays()];
  const areas = displays.map((display) => display.workArea);
  const window = new BrowserWindow({
    ...placeWindow(saved?.bounds, areas),
    minWidth: SMALLEST_SIZE.width,
    minHeight: SMALLEST_SIZE.height,
    title: 'Resolvent',
    // Windows and macOS take the icon from the package.
    icon: process.platform === 'linux' ? path.join(bundleFolder, 'icon.png') : undefined,
    backgroundColor: nativeTheme.shouldUseDarkColors ? BACKGROUND.dark : BACKGROUND.light,
    webPreferences: {
      preload: path.join(bundleFolder, 'preload.cjs'),
      contextIsolation: true,
      nodeIntegration: false,
      sandbox: true,
      spellcheck: false,
    },
  });
  if (saved?.maximized) window.maximize();
  const dialogs = new Dialogs(window, saved?.folder ?? app.getPath('home'));
  window.on('close', () =>
    writeWindowState(stateFile, {
      bounds: window.getNormalBounds(),
      maximized: window.isMaximized(),
      folder: dialogs.folder,
    }),
  );
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason !== 'clean-exit' && reason !== 'killed') void offerReload(window, reason);
  });
  return { window, dialogs };
}
