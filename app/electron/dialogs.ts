import { existsSync } from 'node:fs';
import path from 'node:path';
import { dialog, type BrowserWindow } from 'electron';
import type { OutputRequest } from '../shared/output-request';

/** The system's file dialogs. Each opens in the folder where the last one ended. */
export class Dialogs {
  constructor(
    private readonly window: BrowserWindow,
    public folder: string,
  ) {}

  async chooseInput(kind: 'files' | 'folder'): Promise<string[]> {
    const { canceled, filePaths } = await dialog.showOpenDialog(this.window, {
      defaultPath: this.folder,
      properties: kind === 'files' ? ['openFile', 'multiSelections'] : ['openDirectory'],
    });
    if (canceled || filePaths.length === 0) return [];
    this.folder = path.dirname(filePaths[0]);
    return filePaths;
  }

  async chooseOutputFolder(): Promise<string | undefined> {
    const { canceled, filePaths } = await dialog.showOpenDialog(this.window, {
      defaultPath: this.folder,
      buttonLabel: 'Export here',
      properties: ['openDirectory', 'createDirectory'],
    });
    return canceled ? undefined : (this.folder = filePaths[0]);
  }

  async chooseProgram(): Promise<string | undefined> {
    const { canceled, filePaths } = await dialog.showOpenDialog(this.window, {
      title: 'Choose a program to run as the device',
      message: 'Resolvent will run this file with your rights. Choose only one that you trust.',
      buttonLabel: 'Allow it to run',
      defaultPath: this.folder,
      properties: ['openFile'],
    });
    return canceled ? undefined : filePaths[0];
  }

  async chooseOutput({ suggestedName, filters }: OutputRequest): Promise<string | undefined> {
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      defaultPath: path.join(this.folder, suggestedName),
      filters,
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled || !filePath) return undefined;
    this.folder = path.dirname(filePath);
    if (path.extname(filePath)) return filePath;
    // Linux adds no ending. The dialog has not asked about replacing the file that has one.
    const completed = filePath + path.extname(suggestedName);
    if (completed === filePath || !existsSync(completed)) return completed;
    return this.chooseOutput({ suggestedName: path.basename(completed), filters });
  }
}
