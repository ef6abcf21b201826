import { defineStore } from 'pinia';
import { onActivated, onDeactivated, onMounted, onUnmounted, ref } from 'vue';
import type { MenuCommand } from '../../main/api/bridge';
import { onEvent } from '../api/client';
import { useSession } from './session';
import { useStatus } from './status';

export type WorkspaceName = 'capture' | 'scan' | 'restore' | 'report';
export type DialogName = 'examples' | 'shortcuts' | 'sessions' | 'new-session';

type CommandHandler = () => unknown;

/** Which workspace and dialog are shown, and who answers the menu's commands. */
export const useShell = defineStore('shell', () => {
  const workspace = ref<WorkspaceName>('restore');
  const dialog = ref<DialogName>();
  const handlers = new Map<MenuCommand, CommandHandler[]>();

  /** Goes to a workspace, and selects an item of the session if one is named. */
  function show(name: WorkspaceName, itemId?: string): void {
    workspace.value = name;
    if (itemId) useSession().select(itemId);
  }

  /** Leaves alone any other dialog that the user has opened in the meantime. */
  function close(name: DialogName): void {
    if (dialog.value === name) dialog.value = undefined;
  }

  /** The handler added last is the one that answers. Returns the function that removes it. */
  function handle(command: MenuCommand, handler: CommandHandler): () => void {
    const others = (): CommandHandler[] =>
      (handlers.get(command) ?? []).filter((other) => other !== handler);
    handlers.set(command, [...others(), handler]);
    return () => void handlers.set(command, others());
  }

  function perform(command: MenuCommand): void {
    const handler = handlers.get(command)?.at(-1);
    if (handler) void useStatus().attempt(handler);
  }

  onEvent('menu', ({ command }) => perform(command));

  return { workspace, dialog, show, close, handle, perform };
});

/** Answers a menu command and its shortcut while the calling component is on show. */
export function useCommand(command: MenuCommand, handler: CommandHandler): void {
  const shell = useShell();
  let remove: (() => void) | undefined;
  for (const hook of [onMounted, onActivated])
    hook(() => (remove = shell.handle(command, handler)));
  for (const hook of [onUnmounted, onDeactivated]) hook(() => remove?.());
}
