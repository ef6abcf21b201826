import { useSession } from '../stores/session';

export interface Selecting {
  /** With Ctrl it adds or drops an item, and with Shift it takes a range. */
  click(id: string, event: MouseEvent): void;
  /** False for a key that selects nothing. */
  press(event: KeyboardEvent): boolean;
}

/** Selecting in a list of ids. The first that was chosen stays on show, with its settings, as others join it. */
export function useSelecting(ids: () => readonly string[]): Selecting {
  const session = useSession();
  const chosen = (): string[] =>
    ids().filter((id) => session.selection.some((item) => item.id === id));

  function extendTo(id: string): void {
    const ends = [session.selectedId ?? id, id].map((end) => ids().indexOf(end));
    session.select(session.selectedId ?? id, ids().slice(Math.min(...ends), Math.max(...ends) + 1));
  }

  function toggle(id: string): void {
    const all = chosen().includes(id)
      ? chosen().filter((other) => other !== id)
      : [...chosen(), id];
    session.select(all.find((other) => other === session.selectedId) ?? all[0] ?? id, all);
  }

  function click(id: string, event: MouseEvent): void {
    if (event.shiftKey) extendTo(id);
    else if (event.ctrlKey || event.metaKey) toggle(id);
    else session.select(id);
  }

  function press(event: KeyboardEvent): boolean {
    const all = ids();
    if (event.code === 'KeyA' && (event.ctrlKey || event.metaKey)) {
      session.select(session.selectedId ?? all[0], all);
      return true;
    }
    // A range grows at the end that lies away from its first item.
    const farEnd = chosen()[0] === session.selectedId ? chosen().at(-1) : chosen()[0];
    const at = all.indexOf((event.shiftKey ? farEnd : session.selectedId) ?? '');
    const moves: Record<string, string | undefined> = {
      ArrowUp: all[at - 1],
      ArrowDown: all[at + 1],
      Home: all[0],
      End: all.at(-1),
    };
    const next = moves[event.key];
    if (next) (event.shiftKey ? extendTo : session.select)(next);
    return event.key in moves;
  }

  return { click, press };
}
