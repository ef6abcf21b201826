import { app, Menu, shell, type MenuItemConstructorOptions as Item } from 'electron';
import type { MenuCommand } from '../../main/api/bridge';
import { SHORTCUTS } from '../../main/api/shortcuts';

const SEPARATOR: Item = { type: 'separator' };
const IS_MAC = process.platform === 'darwin';

type CommandItem = (command: MenuCommand, label: string) => Item;

function acceleratorOf(command: MenuCommand): string {
  const { key, shift } = SHORTCUTS[command];
  return `CmdOrCtrl+${shift ? 'Shift+' : ''}${key.length === 1 ? key.toUpperCase() : key}`;
}

function fileItems(item: CommandItem, home: string): Item[] {
  return [
    item('open-files', '&Open Files…'),
    item('open-folder', 'Open &Folder of Frames…'),
    SEPARATOR,
    item('new-session', '&New Session'),
    item('open-session', 'Open &Session…'),
    { label: 'Show Where Sessions Are &Kept', click: () => void shell.openPath(home) },
    SEPARATOR,
    item('export-result', '&Export Result…'),
    item('export-figure', 'Export the &View as a Figure…'),
    item('export-report', 'Export &Report…'),
    SEPARATOR,
    { role: IS_MAC ? 'close' : 'quit' },
  ];
}

function viewItems(item: CommandItem): Item[] {
  const forDevelopers: Item[] = [SEPARATOR, { role: 'reload' }, { role: 'toggleDevTools' }];
  return [
    item('show-capture', '&Capture'),
    item('show-scan', '&Scan'),
    item('show-restore', '&Restore'),
    item('show-report', 'Re&port'),
    SEPARATOR,
    item('zoom-fit', 'Zoom to &Fit'),
    item('zoom-actual', '&Actual Pixels'),
    SEPARATOR,
    item('enlarge-interface', '&Larger Interface'),
    item('shrink-interface', 'S&maller Interface'),
    item('reset-interface', '&Usual Interface Size'),
    SEPARATOR,
    item('toggle-theme', 'Switch &Theme'),
    { role: 'togglefullscreen' },
    ...(app.isPackaged ? [] : forDevelopers),
  ];
}

/** The page carries out each command, so the menu and the page's own buttons cannot differ. */
export function installMenu(home: string, send: (command: MenuCommand) => void): void {
  const item: CommandItem = (command, label) => ({
    id: command,
    label,
    accelerator: acceleratorOf(command),
    click: () => send(command),
  });
  const help = [item('show-examples', '&Examples'), item('show-shortcuts', '&Keyboard Shortcuts')];
  const menus: (Item | false)[] = [
    IS_MAC && { role: 'appMenu' },
    { label: '&File', submenu: fileItems(item, home) },
    { role: 'editMenu' },
    { label: '&View', submenu: viewItems(item) },
    { label: '&Run', submenu: [item('run', '&Run'), item('cancel', '&Cancel')] },
    IS_MAC && { role: 'windowMenu' },
    { role: 'help', submenu: IS_MAC ? help : [...help, SEPARATOR, { role: 'about' }] },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(menus.filter((menu) => menu !== false)));
}
