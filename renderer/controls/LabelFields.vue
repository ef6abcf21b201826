<script setup lang="ts">
import { ref, watch } from 'vue';
import FormField from './FormField.vue';

const props = defineProps<{ name: string; notes: string; nameLabel?: string }>();
const emit = defineEmits<{ change: [labels: { name?: string; notes?: string }] }>();

const typedName = ref(props.name);
const typedNotes = ref(props.notes);

function rename(): void {
  if (typedName.value.trim()) emit('change', { name: typedName.value });
  else typedName.value = props.name;
}

watch(
  () => props.name,
  (name) => (typedName.value = name),
);
watch(
  () => props.notes,
  (notes) => (typedNotes.value = notes),
);
</script>

<template>
  <FormField v-slot="{ control }" wide :label="nameLabel ?? 'Name'">
    <input v-bind="control" v-model="typedName" @change="rename" />
  </FormField>
  <FormField v-slot="{ control }" wide label="Notes">
    <textarea
      v-bind="control"
      v-model="typedNotes"
      rows="3"
      @change="emit('change', { notes: typedNotes })"
    />
  </FormField>
</template>
