<script setup lang="ts">
import { nextTick, ref, watch } from 'vue';

const props = defineProps<{ text: string }>();
/** Comes on Enter, or as the field loses the focus. */
const emit = defineEmits<{ enter: [text: string] }>();

/** Kept here, so that a redraw of the form never wipes what is half typed. */
const typed = ref(props.text);

async function commit(): Promise<void> {
  if (typed.value.trim() !== props.text) emit('enter', typed.value.trim());
  await nextTick();
  typed.value = props.text;
}

watch(
  () => props.text,
  // A value that follows a live view changes many times while a new one is typed.
  (text, earlier) => typed.value === earlier && (typed.value = text),
);
</script>

<template>
  <input v-model="typed" type="text" autocomplete="off" spellcheck="false" @change="commit" />
</template>
