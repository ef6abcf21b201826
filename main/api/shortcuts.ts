import type { MenuCommand } from './bridge';

/** A key that is pressed with Ctrl, or with Command on macOS. */
export interface Shortcut {
  /** As `KeyboardEvent.key` gives it without Shift. */
  readonly key: string;
  readonly shift?: boolean;
  /** A browser has this command itself, so there the page leaves the key alone. */
  readonly browsersOwn?: boolean;
}

/** The same in both hosts, so none is a key that browsers keep for themselves (N, T and W). */
export const SHORTCUTS: Readonly<Record<MenuCommand, Shortcut>> = {
  'open-files': { key: 'o' },
  'open-folder': { key: 'o', shift: true },
  'new-session': { key: 'l', shift: true },
  'open-session': { key: 'l' },
  'export-result': { key: 's' },
  'export-figure': { key: 'f', shift: true },
  'export-report': { key: 's', shift: true },
  run: { key: 'Enter' },
  cancel: { key: '.' },
  'show-capture': { key: '1' },
  'show-scan': { key: '2' },
  'show-restore': { key: '3' },
  'show-report': { key: '4' },
  'zoom-fit': { key: '0' },
  'zoom-actual': { key: '9' },
  'enlarge-interface': { key: '=', browsersOwn: true },
  'shrink-interface': { key: '-', browsersOwn: true },
  'reset-interface': { key: '8', browsersOwn: true },
  'toggle-theme': { key: 'd', shift: true },
  'show-examples': { key: 'e' },
  'show-shortcuts': { key: '/' },
};
