<script setup lang="ts">
import type { Component } from 'vue';

withDefaults(
  defineProps<{
    variant?: 'plain' | 'primary' | 'quiet' | 'danger';
    icon?: Component;
    /** Names a button that shows only its icon. */
    label?: string;
    /** Makes it a toggle. */
    pressed?: boolean;
  }>(),
  { variant: 'plain', pressed: undefined },
);
</script>

<template>
  <button
    type="button"
    class="button"
    :class="[variant, { square: !$slots.default }]"
    :aria-label="label"
    :aria-pressed="pressed"
    :title="label"
  >
    <component :is="icon" v-if="icon" :size="15" aria-hidden="true" />
    <slot />
  </button>
</template>

<style scoped>
.button {
  display: inline-flex;
  flex-shrink: 0;
  gap: 6px;
  align-items: center;
  justify-content: center;
  height: var(--control-height);
  padding: 0 10px;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
  background: var(--raised);
  font-weight: 500;
  white-space: nowrap;
}

.square {
  width: var(--control-height);
  padding: 0;
}

.quiet {
  border-color: transparent;
  background: none;
  color: var(--text-muted);
}

.button:hover:enabled {
  background: var(--hover);
  color: var(--text);
}

.button.primary,
.button.primary:hover:enabled {
  border-color: transparent;
  background: var(--accent-solid);
  color: var(--on-accent);
  outline-offset: 1px;
}

.primary:hover:enabled {
  filter: brightness(0.93);
}

.button.danger,
.button.danger:hover:enabled {
  color: var(--danger);
}

.button[aria-pressed='true'],
.button[aria-pressed='true']:hover:enabled {
  background: var(--accent-soft);
  color: var(--accent);
}
</style>
