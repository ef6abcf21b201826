<script setup lang="ts" generic="T extends string">
import { useId, type Component } from 'vue';

defineProps<{
  label: string;
  /** An option with an icon shows that alone. */
  options: readonly { value: T; label: string; icon?: Component; hint?: string }[];
}>();
const chosen = defineModel<T>({ required: true });
const group = useId();
</script>

<template>
  <div class="segments" role="radiogroup" :aria-label="label">
    <label
      v-for="option in options"
      :key="option.value"
      :class="{ chosen: option.value === chosen }"
      :title="option.hint ?? (option.icon && option.label)"
    >
      <input v-model="chosen" type="radio" :name="group" :value="option.value" />
      <component :is="option.icon" v-if="option.icon" :size="15" aria-hidden="true" />
      <span :class="{ 'visually-hidden': option.icon }">{{ option.label }}</span>
    </label>
  </div>
</template>

<style scoped>
.segments {
  display: flex;
  flex: none;
  height: var(--control-height);
  padding: 2px;
  border-radius: var(--radius);
  background: var(--sunken);
}

label {
  position: relative;
  display: flex;
  flex: auto;
  min-width: 0;
  align-items: center;
  justify-content: center;
  border-radius: 4px;
  color: var(--text-muted);
  font-size: 12px;
  font-weight: 500;
  white-space: nowrap;
}

/* This stands in for padding, which would not give way in a narrow panel. */
label::before,
label::after {
  width: 8px;
  content: '';
}

label > * {
  flex: none;
}

label:hover {
  color: var(--text);
}

.chosen {
  background: var(--raised);
  box-shadow: 0 0 0 1px var(--border-strong);
  color: var(--text);
}

input {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  margin: 0;
  border-radius: inherit;
  cursor: pointer;
  appearance: none;
}
</style>
