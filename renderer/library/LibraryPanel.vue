<script setup lang="ts">
import { FilePlus2, FolderOpen } from 'lucide-vue-next';
import { computed, nextTick, shallowRef, watch } from 'vue';
import AppButton from '../controls/AppButton.vue';
import ContextMenu from '../controls/ContextMenu.vue';
import EmptyState from '../controls/EmptyState.vue';
import type { MenuEntry } from '../controls/menu-entry';
import NoticeLine from '../controls/NoticeLine.vue';
import { usePlainKeys } from '../controls/use-plain-keys';
import { useSession } from '../stores/session';
import { useShell } from '../stores/shell';
import { useStatus } from '../stores/status';
import { menuFor, remove, undoRemoval } from './actions';
import { lineageOf } from './describe';
import LibraryRow from './LibraryRow.vue';
import RemovedItems from './RemovedItems.vue';
import { useLibrary } from './store';
import { useSelecting } from './use-selecting';

const session = useSession();
const library = useLibrary();
const shell = useShell();
const status = useStatus();
const branches = computed(() => lineageOf(session.items));

const rowId = (id: string): string => `library-${id}`;

const selecting = useSelecting(() => branches.value.map(({ item }) => item.id));
const menu = shallowRef<{ x: number; y: number; entries: MenuEntry[] }>();

async function openMenu(x: number, y: number, id = session.selectedId): Promise<void> {
  if (!session.selection.some((item) => item.id === id)) session.select(id);
  const entries = id && (await status.attempt(() => menuFor(session.selection)));
  if (entries) menu.value = { x, y, entries };
}

async function choose(entry: MenuEntry): Promise<void> {
  menu.value = undefined;
  // The menu first gives the focus back, so that a dialog can return it to the list.
  await nextTick();
  await status.attempt(entry.perform);
}

function openMenuByKey(): void {
  const row = document.getElementById(rowId(session.selectedId ?? ''))?.getBoundingClientRect();
  if (row) void openMenu(row.left + row.height, row.bottom);
}

function press(event: KeyboardEvent): void {
  if (event.key === 'Delete') void status.attempt(() => remove(session.selection));
  else if (event.key === 'ContextMenu' || (event.key === 'F10' && event.shiftKey)) openMenuByKey();
  else if (!selecting.press(event)) return;
  event.preventDefault();
}

usePlainKeys((event) => {
  if (event.key === 'F2') library.renaming = session.selected;
  if (event.code === 'KeyZ' && (event.ctrlKey || event.metaKey) && !event.shiftKey)
    void status.attempt(undoRemoval);
});
watch(
  () => session.selected?.id,
  (id) => id && document.getElementById(rowId(id))?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
);
</script>

<template>
  <div class="heading row">
    <h2 class="grow">Library</h2>
    <AppButton
      variant="quiet"
      :icon="FilePlus2"
      aria-label="Open files"
      @click="shell.perform('open-files')"
    >
      Open
    </AppButton>
    <AppButton
      variant="quiet"
      :icon="FolderOpen"
      label="Open a folder"
      @click="shell.perform('open-folder')"
    />
  </div>
  <div
    v-if="branches.length > 0"
    class="items"
    role="listbox"
    aria-multiselectable="true"
    aria-label="Sources and results"
    tabindex="0"
    :aria-activedescendant="session.selected && rowId(session.selected.id)"
    @keydown="press"
  >
    <LibraryRow
      v-for="{ item, depth } in branches"
      :id="rowId(item.id)"
      :key="item.id"
      :item="item"
      :depth="depth"
      :selected="session.selection.includes(item)"
      @click="selecting.click(item.id, $event)"
      @contextmenu.prevent="openMenu($event.clientX, $event.clientY, item.id)"
    />
  </div>
  <EmptyState v-else text="Files, captures and results of this session gather here." />
  <NoticeLine
    v-for="{ id, problem } in session.view?.damaged"
    :key="id"
    kind="warning"
    class="damage"
  >
    {{ problem }}
  </NoticeLine>
  <RemovedItems v-if="session.view?.removed.length" :items="session.view.removed" />
  <ContextMenu
    v-if="menu"
    v-bind="menu"
    label="Library"
    @choose="choose"
    @close="menu = undefined"
  />
</template>

<style scoped>
.heading {
  flex: none;
  gap: 0;
  height: 41px;
  padding: 0 6px 0 14px;
  border-bottom: 1px solid var(--border);
}

h2 {
  font-size: 12.5px;
  font-weight: 600;
}

.items {
  flex: 1;
  padding: 6px;
  overflow-y: auto;
  outline: none;
}

.items:focus-visible [aria-selected='true'] {
  outline: 2px solid var(--accent);
  outline-offset: -2px;
}

.damage {
  margin: 0 6px 6px;
}
</style>
