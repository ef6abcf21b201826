<script setup lang="ts">
import type { ExampleInfo } from '../../main/api/routes/workbench';
import { call } from '../api/client';
import { openExample } from '../library/store';
import { runPlan } from '../scan/actions';
import { usePlanStore } from '../scan/plan-store';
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

async function openLabExample(): Promise<void> {
  shell.dialog = undefined;
  shell.show('scan');
  const plan = await call('scan.create', { factor: 4, pattern: 'raster', device: {} });
  usePlanStore().replace(plan);
  await runPlan(plan);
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
    <button type="button" @click="status.attempt(openLabExample)">
      <span class="kind small">Scan and capture</span>
      <strong>A scan on the bench</strong>
      <span class="muted small"
        >The simulated sensor steps through a plan, and its frames are combined.</span
      >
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
