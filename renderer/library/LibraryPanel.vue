<script setup lang="ts">
import { FilePlus2, FolderOpen } from 'lucide-vue-next';
import { computed, watch } from 'vue';
import AppButton from '../controls/AppButton.vue';
import EmptyState from '../controls/EmptyState.vue';
import NoticeLine from '../controls/NoticeLine.vue';
import { useSession } from '../stores/session';
import { useShell } from '../stores/shell';
import { lineageOf } from './describe';
import LibraryRow from './LibraryRow.vue';
import { useLibrary } from './store';

const session = useSession();
const library = useLibrary();
const shell = useShell();
const branches = computed(() => lineageOf(session.items));

const rowId = (id: string): string => `library-${id}`;

function press(event: KeyboardEvent): void {
  const ids = branches.value.map(({ item }) => item.id);
  const at = ids.indexOf(session.selectedId ?? '');
  const moves: Record<string, string | undefined> = {
    ArrowUp: ids[at - 1],
    ArrowDown: ids[at + 1],
    Home: ids[0],
    End: ids.at(-1),
  };
  if (event.key === 'Delete') library.doomed = session.selected;
  else if (event.key in moves) session.select(moves[event.key] ?? session.selectedId);
  else return;
  event.preventDefault();
}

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
      label="Open a folder of frames"
      @click="shell.perform('open-folder')"
    />
  </div>
  <div
    v-if="branches.length > 0"
    class="items"
    role="listbox"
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
      :selected="item.id === session.selectedId"
      @click="session.select(item.id)"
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
