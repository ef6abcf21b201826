<script setup lang="ts">
import { Check, CircleAlert, Clock, LoaderCircle, X } from 'lucide-vue-next';
import { computed, type Component } from 'vue';
import type { Queued } from '../../main/api/kept';
import type { Item } from '../../main/api/session';
import AppButton from '../controls/AppButton.vue';
import PanelSection from '../controls/PanelSection.vue';
import { useCatalogue } from '../stores/catalogue';
import { useSession } from '../stores/session';
import { useStatus } from '../stores/status';
import { useQueue } from './state/queue';

const emit = defineEmits<{ export: [items: Item[]] }>();
const { reworded } = useCatalogue();
const [queue, session, status] = [useQueue(), useSession(), useStatus()];

const results = computed(() => queue.entries.flatMap(({ result }) => session.find(result) ?? []));
const title = computed(() => {
  const failed = queue.entries.filter(({ problem }) => problem).length;
  const done = queue.entries.length - queue.due.length - failed;
  return `Queue: ${done} of ${queue.entries.length} done${failed > 0 ? `, ${failed} failed` : ''}`;
});

function stateOf(entry: Queued): { icon: Component; label: string } {
  if (entry.result) return { icon: Check, label: 'Done' };
  if (entry.problem) return { icon: CircleAlert, label: 'Failed' };
  return entry === queue.running
    ? { icon: LoaderCircle, label: 'Running' }
    : { icon: Clock, label: 'Waiting' };
}
</script>

<template>
  <PanelSection :title="title" class="queue">
    <template #actions>
      <AppButton
        v-if="!queue.running"
        variant="quiet"
        :icon="X"
        label="Clear the queue"
        @click="queue.clear"
      />
    </template>
    <ul aria-label="Queue">
      <li
        v-for="(entry, index) in queue.entries"
        :key="index"
        :class="stateOf(entry).label.toLowerCase()"
      >
        <button
          type="button"
          class="row"
          @click="session.select(entry.result ?? entry.draft.inputs.data)"
        >
          <component
            :is="stateOf(entry).icon"
            :size="13"
            role="img"
            :aria-hidden="false"
            :aria-label="stateOf(entry).label"
          />
          <span class="truncated">{{ entry.name }}</span>
        </button>
        <p v-if="entry.problem" class="muted small">{{ reworded(entry.problem) }}</p>
      </li>
    </ul>
    <div class="row">
      <AppButton v-if="queue.running" class="grow" @click="status.attempt(queue.stop)"
        >Stop</AppButton
      >
      <AppButton v-else-if="queue.due.length > 0" class="grow" @click="queue.resume"
        >Resume</AppButton
      >
      <AppButton class="grow" :disabled="results.length === 0" @click="emit('export', results)"
        >Export all</AppButton
      >
    </div>
  </PanelSection>
</template>

<style scoped>
.queue {
  border-top: 1px solid var(--border);
  border-bottom: 0;
}
ul {
  max-height: 18vh;
  overflow-y: auto;
  font-size: 12px;
  overflow-wrap: anywhere;
}
li button {
  width: 100%;
  height: 22px;
}
.done svg {
  color: var(--success);
}
.failed svg {
  color: var(--danger);
}
.running svg {
  color: var(--accent);
}
.waiting {
  color: var(--text-muted);
}
</style>
