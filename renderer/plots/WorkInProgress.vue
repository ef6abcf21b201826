<script setup lang="ts">
import AppButton from '../controls/AppButton.vue';
import type { Activity } from '../stores/status';
import { useStatus } from '../stores/status';
import FigureView from './FigureView.vue';

/** A running job's picture of its work so far, such as a kernel that is forming. */
defineProps<{ activity: Activity }>();
const status = useStatus();
</script>

<template>
  <div v-if="activity.figure" class="work" role="group" aria-label="Work so far">
    <FigureView :figure="{ ...activity.figure, title: 'So far' }" />
    <div class="stack">
      <span class="small muted">{{ activity.stage ?? activity.label }}…</span>
      <progress aria-label="Share done" max="1" :value="activity.fraction ?? 0" />
      <AppButton v-if="activity.cancel" @click="status.attempt(activity.cancel)">Cancel</AppButton>
    </div>
  </div>
</template>

<style scoped>
.work {
  --figure-height: 116px;

  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 8px;
  align-items: center;
}

progress {
  width: 100%;
  accent-color: var(--accent-solid);
}
</style>
