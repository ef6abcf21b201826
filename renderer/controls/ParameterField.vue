<script setup lang="ts">
import { computed } from 'vue';
import type { Parameter, Value } from '../../main/api/types';
import FormField from './FormField.vue';
import NumberField from './NumberField.vue';
import TextInput from './TextInput.vue';

const props = defineProps<{ parameter: Parameter; error?: string }>();
/** Undefined stands for the default. */
const value = defineModel<Value | undefined>({ default: undefined });

const SHORT_TEXT = 14;

const shown = computed(() => value.value ?? props.parameter.default);

function enter(event: Event): void {
  const input = event.target as HTMLInputElement;
  value.value = input.type === 'checkbox' ? input.checked : input.value || undefined;
}
</script>

<template>
  <NumberField
    v-if="parameter.kind === 'number'"
    v-model="value"
    :parameter="parameter"
    :error="error"
  />
  <FormField
    v-else
    v-slot="{ control }"
    :label="parameter.label"
    :unit="parameter.unit"
    :help="parameter.help"
    :wide="parameter.kind === 'text' && (parameter.default?.length ?? 0) > SHORT_TEXT"
    :error="error"
  >
    <select
      v-if="parameter.kind === 'choice'"
      v-bind="control"
      :value="shown ?? ''"
      @change="enter"
    >
      <option v-if="parameter.default === undefined" value="">not set</option>
      <option v-for="choice in parameter.choices" :key="choice">{{ choice }}</option>
    </select>
    <input
      v-else-if="parameter.kind === 'switch'"
      v-bind="control"
      type="checkbox"
      :checked="shown === true"
      @change="enter"
    />
    <template v-else>
      <TextInput
        v-bind="control"
        :text="String(shown ?? '')"
        :placeholder="parameter.examples ? `e.g. ${parameter.examples[0]}` : undefined"
        :list="`${control.id}-examples`"
        @enter="value = $event || undefined"
      />
      <datalist :id="`${control.id}-examples`">
        <option v-for="example in parameter.examples" :key="example" :value="example" />
      </datalist>
    </template>
  </FormField>
</template>
