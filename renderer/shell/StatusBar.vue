<script setup lang="ts">
import { formatDuration } from '../../main/api/display';
import { useStatus } from '../stores/status';

const status = useStatus();
</script>

<template>
  <footer class="status row">
    <span class="grow truncated muted" role="status">{{ status.message }}</span>
    <div v-for="(activity, index) in status.activities" :key="index" class="activity row numeric">
      <span class="truncated">{{ activity.label }}</span>
      <span v-if="activity.stage" class="truncated muted">{{ activity.stage }}</span>
      <progress
        :aria-label="activity.label"
        max="1"
        v-bind="activity.fraction === undefined ? {} : { value: activity.fraction }"
      />
      <span v-if="activity.secondsLeft !== undefined" class="left muted">
        {{ formatDuration(Math.max(Math.round(activity.secondsLeft), 1)).replace('.0', '') }} left
      </span>
      <button v-if="activity.cancel" type="button" @click="status.attempt(activity.cancel)">
        Cancel
      </button>
    </div>
  </footer>
</template>

<style scoped>
.status {
  gap: 20px;
  height: 28px;
  padding: 0 12px;
  border-top: 1px solid var(--border);
  font-size: 12px;
}

.activity {
  gap: 10px;
  min-width: 0;
}

progress {
  flex: none;
  width: 140px;
  height: 4px;
  overflow: hidden;
  border: 0;
  border-radius: 2px;
  background: var(--border-strong);
  appearance: none;
}

progress:indeterminate {
  background: var(--accent-solid);
  opacity: 0.45;
}

progress::-webkit-progress-bar {
  background: none;
}

progress::-webkit-progress-value {
  background: var(--accent-solid);
}

.left {
  min-width: 52px;
  white-space: nowrap;
}

button {
  color: var(--accent);
  font-weight: 500;
}
</style>
