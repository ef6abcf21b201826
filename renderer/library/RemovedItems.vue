<script setup lang="ts">
import { Undo2 } from 'lucide-vue-next';
import { ref } from 'vue';
import type { Item } from '../../main/api/session';
import { call } from '../api/client';
import AppButton from '../controls/AppButton.vue';
import ModalDialog from '../controls/ModalDialog.vue';
import PanelSection from '../controls/PanelSection.vue';
import { useStatus } from '../stores/status';
import { nameOfAll, putBack } from './actions';

defineProps<{ items: readonly Item[] }>();
const { attempt } = useStatus();
const asking = ref(false);
</script>

<template>
  <PanelSection :title="`Removed (${items.length})`" foldable class="removed">
    <ul>
      <li v-for="item in items" :key="item.id" class="row">
        <span class="grow truncated" :title="item.name">{{ item.name }}</span>
        <AppButton
          variant="quiet"
          :icon="Undo2"
          :label="`Put back ${item.name}`"
          @click="attempt(() => putBack([item]))"
        />
      </li>
    </ul>
    <AppButton variant="danger" @click="asking = true">Delete for good…</AppButton>
    <ModalDialog v-if="asking" :title="`Delete ${nameOfAll(items)}?`" @close="asking = false">
      <p class="muted">
        Results and captures are deleted from the disk. Files that you opened stay where they are.
      </p>
      <template #actions>
        <AppButton @click="asking = false">Keep</AppButton>
        <AppButton variant="danger" @click="attempt(() => call('session.purge', {}))"
          >Delete</AppButton
        >
      </template>
    </ModalDialog>
  </PanelSection>
</template>

<style scoped>
.removed {
  border-top: 1px solid var(--border);
  border-bottom: 0;
}
ul {
  max-height: 20vh;
  overflow-y: auto;
  font-size: 12px;
}
</style>
