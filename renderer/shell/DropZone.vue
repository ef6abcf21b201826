<script setup lang="ts">
import { FileDown } from 'lucide-vue-next';
import { onUnmounted, ref } from 'vue';
import { bridge } from '../api/client';
import EmptyState from '../controls/EmptyState.vue';
import { openDropped } from '../library/dropped';
import { useStatus } from '../stores/status';

const status = useStatus();
/** Each element that the pointer crosses reports an entry and an exit of its own. */
const depth = ref(0);
const listening = new AbortController();

function onFileDrag(
  type: 'dragenter' | 'dragleave' | 'dragover' | 'drop',
  act: (files: File[]) => unknown,
): void {
  const listener = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    act([...event.dataTransfer.files]);
  };
  window.addEventListener(type, listener, { signal: listening.signal });
}

onFileDrag('dragenter', () => depth.value++);
onFileDrag('dragleave', () => (depth.value = Math.max(depth.value - 1, 0)));
onFileDrag('dragover', () => undefined);
onFileDrag('drop', (files) => {
  depth.value = 0;
  return status.attempt(async () => openDropped(await bridge.adoptFiles(files)));
});
onUnmounted(() => listening.abort());
</script>

<template>
  <div v-if="depth > 0" class="zone">
    <EmptyState
      :icon="FileDown"
      title="Drop to open"
      text="A picture is restored at once. Spectra, stacks, tables and folders of frames are opened."
    />
  </div>
</template>

<style scoped>
.zone {
  position: fixed;
  inset: 8px;
  z-index: 20;
  border: 2px dashed var(--accent);
  border-radius: 12px;
  background: var(--panel);
  opacity: 0.95;
  pointer-events: none;
}
</style>
