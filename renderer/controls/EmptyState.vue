<script setup lang="ts">
import type { Component } from 'vue';

defineProps<{ title?: string; text?: string; icon?: Component }>();
</script>

<template>
  <div class="empty">
    <span v-if="icon" class="icon"><component :is="icon" :size="22" aria-hidden="true" /></span>
    <h2 v-if="title">{{ title }}</h2>
    <p v-if="text" class="muted">{{ text }}</p>
    <div v-if="$slots.default" class="row"><slot /></div>
  </div>
</template>

<style scoped>
.empty {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: 6px;
  align-items: center;
  justify-content: center;
  height: 100%;
  min-height: 0;
  padding: 16px;
  text-align: center;
}

.icon {
  display: grid;
  place-items: center;
  width: 46px;
  height: 46px;
  margin-bottom: 6px;
  border-radius: 12px;
  background: var(--accent-soft);
  color: var(--accent);
}

h2 {
  font-size: var(--text-large);
  font-weight: 600;
}

p {
  max-width: 54ch;
  overflow-wrap: anywhere;
}

.row {
  flex-wrap: wrap;
  justify-content: center;
  margin-top: 8px;
}
</style>
