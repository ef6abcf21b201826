import { defineStore } from 'pinia';
import { shallowReactive, shallowRef, watch } from 'vue';
import type { Grant } from '../../main/api/bridge';
import type { Thumbnail } from '../../main/api/data-view';
import { replyOf, type Reply } from '../../main/api/failure';
import type { ExampleInfo, ResultDetails } from '../../main/api/routes/workbench';
import type { Item } from '../../main/api/session';
import { bridge, call } from '../api/client';
import { runJob } from '../api/run-job';
import { useSession } from '../stores/session';
import { useShell } from '../stores/shell';
import { useStatus } from '../stores/status';

/** Changes whenever an item's data may have: with its read options, or as a capture grows. */
export function revisionOf(item: Item): string {
  if (item.kind === 'result') return item.id;
  return JSON.stringify([item.id, item.kind === 'source' ? item.source : item.details]);
}

/** Changes as items are removed, put back or found again, which bears on what was made from them. */
export function arrangementOf(): string {
  const { items, view } = useSession();
  const moves = items.flatMap((item) => (item.kind === 'source' && item.formerPaths) || []);
  return `${view?.removed.length}/${moves.length}`;
}

export function addSource(grants: readonly Grant[]): Promise<string> {
  return call('source.add', { tokens: grants.map(({ token }) => token) });
}

let examplesAsked = 0;

export async function openExample({ name, title, hint }: ExampleInfo): Promise<void> {
  const [session, turn] = [useSession(), ++examplesAsked];
  const from = session.selectedId;
  const id = await runJob(`Example: ${title}`, (job) => call('example.run', { job, name }));
  // A user who has asked for another, or opened something in the meantime, is left where they are.
  if (turn !== examplesAsked || session.selectedId !== from)
    return useStatus().say(`${session.find(id)?.name} is ready`);
  session.select(id);
  useStatus().say(hint);
}

/** Brings files into the session, and remembers what has been learnt about its items. */
export const useLibrary = defineStore('library', () => {
  const session = useSession();
  /** Files of which the user has yet to say whether they are the frames of one series. */
  const undecided = shallowRef<readonly Grant[]>();
  const renaming = shallowRef<Item>();
  /** What was removed together, the latest last. */
  const removals = shallowRef<(readonly Item[])[]>([]);
  /** By revision. It is null while on its way. */
  const thumbnails = shallowReactive(new Map<string, Reply<Thumbnail> | null>());
  const details = new Map<string, Promise<ResultDetails>>();

  async function add(groups: readonly (readonly Grant[])[]): Promise<void> {
    undecided.value = undefined;
    const ids: string[] = [];
    for (const group of groups) ids.push(await addSource(group));
    useShell().show('restore');
    session.select(ids[0], ids);
    useStatus().say(`Added ${ids.length > 1 ? `${ids.length} files` : session.find(ids[0])?.name}`);
  }

  async function open(grants: readonly Grant[]): Promise<void> {
    if (grants.length > 1) undecided.value = grants;
    else if (grants.length === 1) await add([grants]);
  }

  async function choose(kind: 'files' | 'folder'): Promise<void> {
    await open(await bridge.chooseInput(kind));
  }

  async function loadThumbnail(item: Item): Promise<void> {
    const revision = revisionOf(item);
    if (thumbnails.has(revision)) return;
    const { key } = session.view ?? {};
    thumbnails.set(revision, null);
    const made = await replyOf(() => call('item.thumbnail', { id: item.id }));
    if (session.view?.key === key) thumbnails.set(revision, made);
  }

  function detailsOf(id: string): Promise<ResultDetails> {
    const known = details.get(id) ?? call('result.details', { id });
    details.set(id, known);
    known.catch(() => details.delete(id));
    return known;
  }

  const sessionKey = (): unknown => session.view?.key;
  watch(sessionKey, () => thumbnails.clear(), { flush: 'sync' });
  watch(sessionKey, () => (removals.value = []));
  // Details name the items that a result was made from, and those can come and go.
  watch([sessionKey, arrangementOf, () => session.items.length], () => details.clear(), {
    flush: 'sync',
  });

  return {
    undecided,
    renaming,
    removals,
    thumbnails,
    add,
    open,
    choose,
    loadThumbnail,
    detailsOf,
  };
});
