<script setup lang="ts">
import { CircleAlert, Info, TriangleAlert } from 'lucide-vue-next';

const ICONS = { error: CircleAlert, warning: TriangleAlert, info: Info };

defineProps<{ kind: keyof typeof ICONS }>();
</script>

<template>
  <div class="notice" :class="kind" :role="kind === 'error' ? 'alert' : undefined">
    <component :is="ICONS[kind]" :size="14" aria-hidden="true" />
    <div class="grow"><slot /></div>
  </div>
</template>

<style scoped>
.notice {
  display: flex;
  gap: 7px;
  padding: 6px 8px;
  border-radius: var(--radius);
  background: var(--sunken);
  color: var(--text-muted);
  font-size: 12px;
  overflow-wrap: anywhere;
}

svg {
  margin-top: 1px;
}

.error {
  background: var(--danger-soft);
  color: var(--danger);
}

.warning {
  background: var(--warning-soft);
  color: var(--warning);
}
</style>
