import { ipcMain, type BrowserWindow } from 'electron';
import { z } from 'zod';
import type { Grant, HostEvent } from '../../main/api/bridge';
import { replyOf } from '../../main/api/failure';
import { programOfFile } from '../../main/lab/capture/device/program/command';
import type { Lab } from '../../main/lab/services/lab';
import { outputRequest } from '../shared/output-request';
import { CHANNELS } from './channels';
import type { Dialogs } from './dialogs';
import { PAGE_ROOT } from './protocol';

export function sendEvent(window: BrowserWindow, event: HostEvent): void {
  if (!window.isDestroyed()) window.webContents.send(CHANNELS.event, event);
}

/** The main process's half of the bridge. */
export function connectWindow(window: BrowserWindow, lab: Lab, dialogs: Dialogs): void {
  /** Every message passes here: it must come from the page itself and fit its schema. */
  function answer<T>(channel: string, schema: z.ZodType<T>, work: (message: T) => unknown): void {
    ipcMain.handle(channel, ({ senderFrame }, message: unknown) => {
      const isPage = !window.isDestroyed() && senderFrame === window.webContents.mainFrame;
      if (!isPage || !senderFrame.url.startsWith(PAGE_ROOT)) throw new Error('Unknown sender.');
      return work(schema.parse(message));
    });
  }
  const allowReading = (files: string[]): Grant[] =>
    files.map((file) => lab.grants.issue(file, 'read'));

  answer(CHANNELS.call, z.object({ route: z.unknown(), request: z.unknown() }), (message) =>
    lab.call(message.route, message.request),
  );
  answer(CHANNELS.adoptPaths, z.array(z.string().min(1)), allowReading);
  answer(CHANNELS.chooseInput, z.enum(['files', 'folder']), async (kind) =>
    allowReading(await dialogs.chooseInput(kind)),
  );
  answer(CHANNELS.chooseProgram, z.undefined(), () =>
    replyOf(async () => {
      const file = await dialogs.chooseProgram();
      return file === undefined ? undefined : lab.grants.issueProgram(programOfFile(file));
    }),
  );
  answer(CHANNELS.chooseOutput, outputRequest, async (request) => {
    const file = await dialogs.chooseOutput(request);
    return file === undefined ? undefined : lab.grants.issue(file, 'write');
  });
  answer(CHANNELS.chooseOutputFolder, z.undefined(), async () => {
    const folder = await dialogs.chooseOutputFolder();
    return folder === undefined ? undefined : lab.grants.issue(folder, 'write');
  });
  lab.listen((event) => sendEvent(window, event));
}
