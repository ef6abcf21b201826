<script setup lang="ts">
import { X } from 'lucide-vue-next';
import { onBeforeUnmount, onMounted, useTemplateRef } from 'vue';
import AppButton from './AppButton.vue';

defineProps<{ title: string; wide?: boolean }>();
const emit = defineEmits<{ close: [] }>();
const dialog = useTemplateRef('dialog');

onMounted(() => dialog.value?.showModal());
// Closing it properly gives the focus back to whatever opened it.
onBeforeUnmount(() => dialog.value?.close());
</script>

<template>
  <dialog
    ref="dialog"
    :class="{ wide }"
    :aria-label="title"
    @cancel.prevent="emit('close')"
    @mousedown.self="emit('close')"
  >
    <div class="content stack">
      <h2>{{ title }}</h2>
      <slot />
      <div v-if="$slots.actions" class="actions row"><slot name="actions" /></div>
      <AppButton class="close" variant="quiet" :icon="X" label="Close" @click="emit('close')" />
    </div>
  </dialog>
</template>

<style scoped>
dialog {
  width: 440px;
  padding: 0;
  border: 1px solid var(--border);
  border-radius: 10px;
  background: var(--panel);
  box-shadow: var(--shadow);
  color: inherit;
}

dialog::backdrop {
  background: rgb(10 12 16 / 45%);
}

.wide {
  width: 720px;
}

.content {
  padding: 18px 20px 20px;
}

h2 {
  padding-right: 28px;
  font-size: var(--text-large);
  font-weight: 600;
  overflow-wrap: anywhere;
}

.close {
  position: absolute;
  top: 14px;
  right: 14px;
}

.actions {
  justify-content: flex-end;
  margin-top: 4px;
}
</style>
