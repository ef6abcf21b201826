import { formatCount } from '../../main/api/display';
import type { SourceState } from '../../main/api/routes/workbench';
import type { Item } from '../../main/api/session';
import { bridge, call } from '../api/client';
import type { MenuEntry } from '../controls/menu-entry';
import { useSession } from '../stores/session';
import { useShell } from '../stores/shell';
import { useStatus } from '../stores/status';
import { useLibrary } from './store';

export function nameOfAll(items: readonly Item[]): string {
  return items.length === 1 ? items[0].name : formatCount(items.length, 'item');
}

export async function putBack(items: readonly Item[]): Promise<void> {
  for (const { id } of items) await call('item.putBack', { id });
  const ids = items.filter(({ kind }) => kind !== 'plan').map(({ id }) => id);
  if (ids.length > 0) useSession().select(ids[0], ids);
  useStatus().dismiss(`Removed ${nameOfAll(items)}.`);
  useStatus().say(`Put back ${nameOfAll(items)}`);
}

/** Nothing is asked, because it can be undone. */
export async function remove(items: readonly Item[]): Promise<void> {
  if (items.length === 0) return;
  for (const { id } of items) await call('item.remove', { id });
  useLibrary().removals.push(items);
  useStatus().raise('info', `Removed ${nameOfAll(items)}.`, {
    label: 'Undo',
    perform: () => putBack(items),
  });
}

export async function undoRemoval(): Promise<void> {
  const isRemoved = ({ id }: Item): boolean =>
    useSession().view?.removed.some((item) => item.id === id) ?? false;
  const last = useLibrary()
    .removals.map((items) => items.filter(isRemoved))
    .filter((items) => items.length > 0)
    .at(-1);
  if (last) await putBack(last);
}

export async function findAgain({ id, name }: Item, kind: 'files' | 'folder'): Promise<void> {
  const grants = await bridge.chooseInput(kind);
  if (grants.length === 0) return;
  const { length } = await call('source.relocate', {
    id,
    tokens: grants.map(({ token }) => token),
  });
  useStatus().say(
    `Found ${name}${length > 1 ? `, and ${formatCount(length - 1, 'other')} with it` : ''}`,
  );
}

/** Makes a batch of the files of a folder or a series. */
export async function openSeparately({ id }: Item): Promise<void> {
  const ids = await call('source.split', { id });
  useSession().select(ids[0], ids);
  useStatus().say(
    `Selected ${formatCount(ids.length, 'file')}; the settings on the right apply to them all`,
  );
}

/** What can be done about a source's files. */
export function fileEntries(item: Item, state?: SourceState): MenuEntry[] {
  if (state?.missing) {
    // It is gone, so only its name can say which it was.
    const isFile = item.kind === 'source' && /\.\w+$/.test(item.source.paths[0]);
    const file = { label: 'Find the file…', perform: () => findAgain(item, 'files') };
    return isFile
      ? [file]
      : [{ label: 'Find the folder…', perform: () => findAgain(item, 'folder') }, file];
  }
  const count = state?.fileCount ?? 1;
  return count > 1
    ? [{ label: `Open its ${count} files as a batch`, perform: () => openSeparately(item) }]
    : [];
}

export async function menuFor(items: readonly Item[]): Promise<MenuEntry[]> {
  const [shell, [item]] = [useShell(), items];
  const exporting = {
    label: items.length > 1 ? 'Export them…' : 'Export…',
    perform: () => shell.perform('export-result'),
  };
  const removing = { label: 'Remove', keys: 'Delete', perform: () => remove(items) };
  if (items.length > 1)
    return [
      { label: 'Apply the settings to them', perform: () => shell.perform('run') },
      exporting,
      removing,
    ];
  const state = item.kind === 'source' ? await call('source.inspect', { id: item.id }) : undefined;
  return [
    { label: 'Rename…', keys: 'F2', perform: () => (useLibrary().renaming = item) },
    ...fileEntries(item, state),
    exporting,
    removing,
  ];
}
