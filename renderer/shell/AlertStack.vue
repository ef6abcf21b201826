<script setup lang="ts">
import { X } from 'lucide-vue-next';
import AppButton from '../controls/AppButton.vue';
import NoticeLine from '../controls/NoticeLine.vue';
import { useCatalogue } from '../stores/catalogue';
import { useStatus, type Alert } from '../stores/status';

const { reworded } = useCatalogue();
const status = useStatus();

function act(text: string, action: Alert['action']): void {
  status.dismiss(text);
  void status.attempt(() => action?.perform());
}
</script>

<template>
  <div class="alerts stack" aria-live="polite">
    <div v-for="{ kind, text, action } in status.alerts" :key="text" class="alert row">
      <NoticeLine :kind="kind" class="grow">{{ reworded(text) }}</NoticeLine>
      <AppButton v-if="action" @click="act(text, action)">{{ action.label }}</AppButton>
      <AppButton variant="quiet" :icon="X" label="Dismiss" @click="status.dismiss(text)" />
    </div>
  </div>
</template>

<style scoped>
.alerts {
  position: fixed;
  bottom: 40px;
  left: 50%;
  z-index: 10;
  gap: 6px;
  width: 520px;
  translate: -50%;
}

.alert {
  padding: 6px;
  border: 1px solid var(--border);
  border-radius: 10px;
  background: var(--raised);
  box-shadow: var(--shadow);
}
</style>
