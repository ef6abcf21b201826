<script setup lang="ts">
import { computed } from 'vue';
import type { Grant } from '../../main/api/bridge';
import type { Item } from '../../main/api/session';
import { call } from '../api/client';
import AppButton from '../controls/AppButton.vue';
import ModalDialog from '../controls/ModalDialog.vue';
import { useSession } from '../stores/session';
import { useStatus } from '../stores/status';
import { useLibrary } from './store';

const library = useLibrary();
const session = useSession();
const status = useStatus();

const hasOffspring = computed(() =>
  session.items.some(({ parent }) => parent && parent === library.doomed?.id),
);

function add(groups: readonly (readonly Grant[])[]): void {
  void status.attempt(() => library.add(groups));
}

async function remove({ id, name }: Item): Promise<void> {
  library.doomed = undefined;
  await call('item.remove', { id });
  status.say(`Removed ${name}`);
}
</script>

<template>
  <ModalDialog
    v-if="library.undecided"
    :title="`Open ${library.undecided.length} files`"
    @close="library.undecided = undefined"
  >
    <p class="muted">
      Frames of one scene, such as shifted or turbulent exposures, belong together in a series. They
      are taken in the order of their names.
    </p>
    <template #actions>
      <AppButton @click="add(library.undecided.map((grant) => [grant]))">Separately</AppButton>
      <AppButton variant="primary" @click="add([library.undecided])">As one series</AppButton>
    </template>
  </ModalDialog>
  <ModalDialog
    v-if="library.doomed"
    :title="`Remove ${library.doomed.name}?`"
    @close="library.doomed = undefined"
  >
    <p class="muted">
      <template v-if="library.doomed.kind === 'source'">
        It leaves the session. The file itself stays where it is.
      </template>
      <template v-else>Its data is deleted from the session for good.</template>
      <template v-if="hasOffspring"> The results that were made from it are kept.</template>
    </p>
    <template #actions>
      <AppButton @click="library.doomed = undefined">Keep</AppButton>
      <AppButton
        variant="danger"
        @click="status.attempt(() => library.doomed && remove(library.doomed))"
      >
        Remove
      </AppButton>
    </template>
  </ModalDialog>
</template>
