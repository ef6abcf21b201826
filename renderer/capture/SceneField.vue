<script setup lang="ts">
import { computed } from 'vue';
import FormField from '../controls/FormField.vue';
import { useSession } from '../stores/session';
import { useCaptureStore } from './capture-store';
import { useDeviceStore } from './device-store';

const session = useSession();
const capture = useCaptureStore();
const device = useDeviceStore();

const pictures = computed(() =>
  session.items.filter(({ kind }) => kind === 'source' || kind === 'result'),
);
const error = computed(() =>
  capture.failure?.field === 'scene' ? capture.failure.message : undefined,
);
</script>

<template>
  <FormField
    v-slot="{ control }"
    label="Scene"
    help="A built-in scene, or an image that you have opened in this session."
    :error="error"
  >
    <select v-bind="control" v-model="capture.scene">
      <option :value="undefined">Default</option>
      <optgroup label="Built in">
        <option
          v-for="{ name, label } in device.setup?.scenes"
          :key="name"
          :value="{ builtIn: name }"
        >
          {{ label }}
        </option>
      </optgroup>
      <optgroup v-if="pictures.length > 0" label="In this session">
        <option v-for="{ id, name } in pictures" :key="id" :value="{ item: id }">{{ name }}</option>
      </optgroup>
    </select>
  </FormField>
</template>
