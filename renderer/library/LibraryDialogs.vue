<script setup lang="ts">
import { ref, watch } from 'vue';
import type { Grant } from '../../main/api/bridge';
import type { Item } from '../../main/api/session';
import { call } from '../api/client';
import AppButton from '../controls/AppButton.vue';
import ModalDialog from '../controls/ModalDialog.vue';
import { useStatus } from '../stores/status';
import { useLibrary } from './store';

const library = useLibrary();
const status = useStatus();
const name = ref('');

function add(groups: readonly (readonly Grant[])[]): void {
  void status.attempt(() => library.add(groups));
}

async function rename({ id }: Item): Promise<void> {
  library.renaming = undefined;
  if (name.value.trim()) await call('item.annotate', { id, name: name.value });
}

watch(
  () => library.renaming,
  (item) => (name.value = item?.name ?? ''),
);
</script>

<template>
  <ModalDialog
    v-if="library.undecided"
    :title="`Open ${library.undecided.length} files`"
    @close="library.undecided = undefined"
  >
    <p class="muted">
      Frames of one scene, such as shifted or turbulent exposures, belong together in a series. They
      are taken in the order of their names. Separate files can be run as a batch.
    </p>
    <template #actions>
      <AppButton @click="add(library.undecided.map((grant) => [grant]))">Separately</AppButton>
      <AppButton variant="primary" @click="add([library.undecided])">As one series</AppButton>
    </template>
  </ModalDialog>
  <ModalDialog v-if="library.renaming" title="Rename" @close="library.renaming = undefined">
    <form
      class="row"
      @submit.prevent="status.attempt(() => library.renaming && rename(library.renaming))"
    >
      <input
        v-model="name"
        aria-label="New name"
        @focus="($event.target as HTMLInputElement).select()"
      />
      <AppButton type="submit" variant="primary" :disabled="!name.trim()">Rename</AppButton>
    </form>
  </ModalDialog>
</template>
