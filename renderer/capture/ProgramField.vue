<script setup lang="ts">
import { FileTerminal } from 'lucide-vue-next';
import { computed } from 'vue';
import { bridge } from '../api/client';
import AppButton from '../controls/AppButton.vue';
import FormField from '../controls/FormField.vue';
import { useCaptureStore } from './capture-store';
import { HOW_TO_OFFER, useProgramStore } from './program-store';

const capture = useCaptureStore();
const program = useProgramStore();

const help = bridge.chooseProgram
  ? 'A script that drives your hardware; photodiode-bench.py is one to copy. It runs only while you watch or record.'
  : HOW_TO_OFFER;
const error = computed(() =>
  capture.failure?.field === 'program' ? capture.failure.message : undefined,
);

function choose(): Promise<void> {
  return program.choose().then(() => capture.refuse(), capture.refuse);
}
</script>

<template>
  <FormField v-slot="{ control }" label="Program" :help="help" :error="error" wide>
    <AppButton
      v-bind="control"
      class="grow"
      :icon="FileTerminal"
      :disabled="!bridge.chooseProgram || capture.isRecording"
      @click="choose"
    >
      <span class="truncated">{{ program.grant?.name ?? 'Choose…' }}</span>
    </AppButton>
  </FormField>
</template>
