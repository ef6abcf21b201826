<script setup lang="ts">
import { computed, useId } from 'vue';
import { useCatalogue } from '../stores/catalogue';
import NoticeLine from './NoticeLine.vue';

const { reworded } = useCatalogue();
const props = defineProps<{
  label: string;
  unit?: string;
  help?: string;
  error?: string;
  /** Puts the control under its label, at full width. */
  wide?: boolean;
}>();

const id = useId();
/** Bound to the control, these tie it to its label, help and error. */
const control = computed(() => ({
  id,
  'aria-describedby': `${id}-note`,
  'aria-invalid': props.error !== undefined,
}));
</script>

<template>
  <div class="field">
    <div class="line" :class="{ wide }">
      <span>
        <label :for="id">{{ label }}</label>
        <span v-if="unit" class="unit muted small">{{ unit }}</span>
      </span>
      <div class="control row"><slot :control="control" /></div>
    </div>
    <slot name="below" />
    <NoticeLine v-if="error" :id="`${id}-note`" kind="error">{{ reworded(error) }}</NoticeLine>
    <p v-else-if="help" :id="`${id}-note`" class="muted small">{{ help }}</p>
  </div>
</template>

<style scoped>
.field {
  display: flex;
  flex-direction: column;
  gap: 3px;
}

.line {
  display: grid;
  grid-template-columns: 1fr minmax(0, 48%);
  gap: 4px 8px;
  align-items: center;
}

.wide {
  grid-template-columns: minmax(0, 1fr);
}

.control {
  justify-content: flex-end;
}

.unit {
  margin-left: 6px;
}
</style>
