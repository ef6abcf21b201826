import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { Item, SessionView } from '../../main/api/session';
import { call, onEvent } from '../api/client';

/** The open session, kept up to date by the lab, and the item that the user has selected in it. */
export const useSession = defineStore('session', () => {
  const view = shallowRef<SessionView>();
  const selectedId = ref<string>();
  /** Others that are selected with it, for a batch. */
  const alsoIds = shallowRef<readonly string[]>([]);
  const items = computed(() => view.value?.items ?? []);
  const selected = computed(() => find(selectedId.value));

  const selection = computed(() =>
    items.value.filter(({ id }) => id === selectedId.value || alsoIds.value.includes(id)),
  );

  function find(id: string | undefined): Item | undefined {
    return items.value.find((item) => item.id === id);
  }

  function select(id: string | undefined, also: readonly string[] = []): void {
    selectedId.value = id;
    alsoIds.value = also;
  }

  function adopt(session: SessionView): void {
    const isOther = session.key !== view.value?.key;
    view.value = session;
    if (isOther || (selectedId.value && !selected.value)) {
      const last = isOther ? find(session.kept.selected) : undefined;
      select((last ?? session.items.filter(({ kind }) => kind !== 'plan').at(-1))?.id);
    }
  }

  async function load(): Promise<void> {
    adopt(await call('session.view', {}));
  }

  onEvent('session', ({ session }) => adopt(session));

  return { view, items, selectedId, selected, selection, find, select, load };
});
