<script setup lang="ts">
import { ref } from 'vue';
import { failureOf } from '../../main/api/failure';
import { call } from '../api/client';
import AppButton from '../controls/AppButton.vue';
import FormField from '../controls/FormField.vue';
import ModalDialog from '../controls/ModalDialog.vue';
import { useShell } from '../stores/shell';

const DEFAULT_NAME = 'New session';

const shell = useShell();
const name = ref('');
const problem = ref<string>();

async function create(): Promise<void> {
  try {
    await call('session.create', { name: name.value.trim() || DEFAULT_NAME });
    shell.close('new-session');
  } catch (error) {
    problem.value = failureOf(error).message;
  }
}
</script>

<template>
  <ModalDialog title="New session" @close="shell.dialog = undefined">
    <FormField
      v-slot="{ control }"
      wide
      label="Name"
      help="The present session is saved already, and stays in the recent list."
      :error="problem"
    >
      <input
        v-bind="control"
        v-model="name"
        :placeholder="DEFAULT_NAME"
        @keydown.enter.prevent="create"
      />
    </FormField>
    <template #actions>
      <AppButton variant="primary" @click="create">Create</AppButton>
    </template>
  </ModalDialog>
</template>
