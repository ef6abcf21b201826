import { nextTick, onScopeDispose } from 'vue';
import { MENU_COMMANDS, type MenuCommand } from '../../main/api/bridge';
import { SHORTCUTS } from '../../main/api/shortcuts';
import { bridge } from '../api/client';
import { useLibrary } from '../library/store';
import { usePreferences } from '../stores/preferences';
import { useShell, type WorkspaceName } from '../stores/shell';
import { useStatus } from '../stores/status';

function commandOf(event: KeyboardEvent): MenuCommand | undefined {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return undefined;
  // With a Cyrillic or Greek layout, a letter is known only by its place on the keyboard.
  const isForeign = /^[^ -~]$/.test(event.key);
  const pressed = (isForeign ? event.code.replace('Key', '') : event.key).toLowerCase();
  return MENU_COMMANDS.find((command) => {
    const { key, shift = false, browsersOwn } = SHORTCUTS[command];
    return !browsersOwn && key.toLowerCase() === pressed && shift === event.shiftKey;
  });
}

/** Answers the commands that mean the same in every workspace. */
export function useGlobalCommands(): void {
  const shell = useShell();
  const library = useLibrary();
  const preferences = usePreferences();

  /** The workspace adds its own handler as it comes on show, and that one then answers. */
  async function passTo(workspace: WorkspaceName, command: MenuCommand): Promise<void> {
    if (shell.workspace === workspace) return;
    shell.show(workspace);
    await nextTick();
    shell.perform(command);
  }

  shell.handle('open-files', () => library.choose('files'));
  shell.handle('open-folder', () => library.choose('folder'));
  shell.handle('new-session', () => (shell.dialog = 'new-session'));
  shell.handle('open-session', () => (shell.dialog = 'sessions'));
  shell.handle('show-examples', () => (shell.dialog = 'examples'));
  shell.handle('show-shortcuts', () => (shell.dialog = 'shortcuts'));
  shell.handle('toggle-theme', preferences.toggleTheme);
  shell.handle('enlarge-interface', () => preferences.stepZoom(1));
  shell.handle('shrink-interface', () => preferences.stepZoom(-1));
  shell.handle('reset-interface', () => preferences.change({ zoom: 1 }));
  shell.handle('cancel', useStatus().cancelNewest);
  shell.handle('export-result', () => passTo('restore', 'export-result'));
  shell.handle('export-figure', () => passTo('restore', 'export-figure'));
  shell.handle('export-report', () => passTo('report', 'export-report'));
  for (const name of ['capture', 'scan', 'restore', 'report'] as const) {
    shell.handle(`show-${name}`, () => shell.show(name));
  }

  function press(event: KeyboardEvent): void {
    const command = commandOf(event);
    if (!command) return;
    event.preventDefault();
    shell.perform(command);
  }

  if (bridge.host === 'browser') window.addEventListener('keydown', press);
  onScopeDispose(() => window.removeEventListener('keydown', press));
}
