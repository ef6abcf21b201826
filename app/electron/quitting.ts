import { app, dialog, type BrowserWindow } from 'electron';
import type { Lab } from '../../main/lab/services/lab';
import { releaseLocksAtOnce } from '../../main/lab/session/lock';

/** Far longer than a capture needs to reach the disk. Nothing may compute on with no window. */
const CLOSING_DEADLINE_MS = 15_000;

/** The user has said so, or the system has, which cannot be asked. */
let isAgreed = false;

/** Holds the exit back until captures are on disk and the session is released. */
export function closeOnQuit(lab: Lab, fail: (error: unknown) => void): void {
  let closing: Promise<void> | undefined;
  app.on('will-quit', (event) => {
    event.preventDefault();
    setTimeout(() => app.exit(1), CLOSING_DEADLINE_MS);
    closing ??= lab.close().then(() => app.exit(0), fail);
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => {
      isAgreed = true;
      app.quit();
    });
  }
}

/**
 * At a shutdown or a log-off, Windows sends no `will-quit`, and may end the process as soon as this
 * handler returns. Whatever time it leaves is used to close in the usual way.
 */
export function closeOnSessionEnd(window: BrowserWindow): void {
  window.on('session-end', () => {
    isAgreed = true;
    releaseLocksAtOnce();
    app.quit();
  });
}

async function agreesToStop(window: BrowserWindow, work: readonly string[]): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'question',
    message: `${work.join(' and ')} ${work.length > 1 ? 'are' : 'is'} still under way.`,
    detail:
      'Finished results and recorded frames are kept. The rest can be started again next time.',
    buttons: ['Keep working', 'Stop and quit'],
    defaultId: 0,
    cancelId: 0,
  });
  return response === 1;
}

export function askBeforeClosing(window: BrowserWindow, lab: Lab): void {
  let isAsking = false;
  window.on('close', async (event) => {
    const work = lab.underWay();
    if (isAgreed || work.length === 0) return;
    event.preventDefault();
    if (isAsking) return;
    isAsking = true;
    if (await agreesToStop(window, work)) isAgreed = true;
    isAsking = false;
    if (isAgreed) app.quit();
  });
}
