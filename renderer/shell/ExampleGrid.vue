<script setup lang="ts">
import type { ExampleInfo } from '../../main/api/routes/workbench';
import { openExample } from '../library/store';
import { useCatalogue } from '../stores/catalogue';
import { useShell } from '../stores/shell';
import { useStatus } from '../stores/status';

const catalogue = useCatalogue();
const shell = useShell();
const status = useStatus();

function open(example: ExampleInfo): void {
  shell.dialog = undefined;
  shell.show('restore');
  void status.attempt(() => openExample(example));
}
</script>

<template>
  <div class="examples">
    <button
      v-for="example in catalogue.declared.examples"
      :key="example.name"
      type="button"
      @click="open(example)"
    >
      <span class="kind small">{{ catalogue.operation(example.operation)?.label }}</span>
      <strong>{{ example.title }}</strong>
      <span class="muted small">{{ example.description }}</span>
    </button>
  </div>
</template>

<style scoped>
.examples {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(190px, 1fr));
  gap: 8px;
  width: 100%;
}

button {
  display: flex;
  flex-direction: column;
  gap: 2px;
  padding: 10px 12px;
  border: 1px solid var(--border);
  border-radius: 8px;
  background: var(--raised);
  text-align: left;
}

button:hover {
  border-color: var(--accent);
}

.kind {
  color: var(--accent);
}

strong {
  font-weight: 600;
}
</style>
