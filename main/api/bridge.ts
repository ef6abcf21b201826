import type { LabEvent } from './contract';
import type { Reply } from './failure';

/** Stands for a path that the user chose. The renderer never sees or sends the path itself. */
export interface Grant {
  readonly token: string;
  readonly name: string;
}

export interface FileFilter {
  readonly name: string;
  readonly extensions: readonly string[];
}

export const MENU_COMMANDS = [
  'open-files',
  'open-folder',
  'new-session',
  'open-session',
  'export-result',
  'export-figure',
  'export-report',
  'run',
  'cancel',
  'show-capture',
  'show-scan',
  'show-restore',
  'show-report',
  'zoom-fit',
  'zoom-actual',
  'enlarge-interface',
  'shrink-interface',
  'reset-interface',
  'toggle-theme',
  'show-examples',
  'show-shortcuts',
] as const;

export type MenuCommand = (typeof MENU_COMMANDS)[number];

export type HostEvent = LabEvent | { readonly type: 'menu'; readonly command: MenuCommand };

/** What each host offers the page as `window.resolvent`. */
export interface Bridge {
  /** Electron's menu owns the shortcuts of menu commands; in a browser the page must. */
  readonly host: 'electron' | 'browser';
  call(route: string, request: unknown): Promise<Reply>;
  /** Returns the function that stops listening. */
  listen(listener: (event: HostEvent) => void): () => void;
  /** Asks the user for files or a folder to read. The list is empty if they decline. */
  chooseInput(kind: 'files' | 'folder'): Promise<Grant[]>;
  /** Takes files that the user dropped on the window. */
  adoptFiles(files: File[]): Promise<Grant[]>;
  /** Asks the user for a program to run as a device. Only the desktop can. */
  chooseProgram?(): Promise<Reply<Grant | undefined>>;
  /** Asks the user where to write. A browser takes the suggested name. */
  chooseOutput(suggestedName: string, filters: readonly FileFilter[]): Promise<Grant | undefined>;
  /** Asks the user for a folder to write into. A browser takes the name for an archive of it. */
  chooseOutputFolder(suggestedName: string): Promise<Grant | undefined>;
  /** Scales the whole interface. A browser has no such call: its own zoom does that. */
  setZoom?(factor: number): void;
  /** Hands over a written output. A browser downloads it; in Electron it is already in place. */
  deliver(output: Grant): Promise<void>;
}
