<script setup lang="ts">
import { computed } from 'vue';
import { scaledExactly } from '../../main/api/display';
import type { NumberParameter, Value } from '../../main/api/types';
import FormField from './FormField.vue';
import RangeSlider from './RangeSlider.vue';
import TextInput from './TextInput.vue';

const props = defineProps<{ parameter: NumberParameter; error?: string }>();
/** Undefined stands for the default. Text that is not a number is kept, for the lab to refuse. */
const value = defineModel<Value | undefined>({ default: undefined });

const shown = computed(() => value.value ?? props.parameter.default);
const textOf = (given: Value | undefined): string | undefined =>
  typeof given === 'number' && props.parameter.percent
    ? `${scaledExactly(given, 100)}`
    : given?.toString();
/** The lab gives the bounds of a share as fractions. */
const complaint = computed(() =>
  props.parameter.percent
    ? props.error?.replace(/(?<=^|[ "])-?[\d.]+(?=[ ,"]|$)/g, (number) => `${textOf(+number)}%`)
    : props.error,
);
const keywords = computed(() => props.parameter.keywords ?? []);

function type(text: string): void {
  if (text === '') value.value = undefined;
  else if (!/^[-+.\de]+$/i.test(text) || !Number.isFinite(+text)) value.value = text;
  else value.value = props.parameter.percent ? scaledExactly(+text, 0.01) : +text;
}
</script>

<template>
  <FormField
    :label="parameter.label"
    :unit="parameter.percent ? '%' : parameter.unit"
    :help="parameter.help"
    :error="complaint"
  >
    <template #default="{ control }">
      <TextInput
        v-bind="control"
        class="numeric"
        inputmode="decimal"
        :text="textOf(shown) ?? ''"
        :placeholder="textOf(parameter.default) ?? 'not set'"
        @enter="type"
      />
    </template>
    <template #below>
      <div v-if="parameter.slider || keywords.length > 0" class="row">
        <RangeSlider
          v-if="parameter.slider"
          v-bind="parameter.slider"
          :label="`${parameter.label} slider`"
          :integer="parameter.integer"
          :model-value="typeof shown === 'number' ? shown : undefined"
          @update:model-value="value = $event"
        />
        <button
          v-for="keyword in keywords"
          :key="keyword"
          type="button"
          class="keyword small"
          :aria-label="`${parameter.label}: ${keyword}`"
          :aria-pressed="shown === keyword"
          @click="value = keyword"
        >
          {{ keyword }}
        </button>
      </div>
    </template>
  </FormField>
</template>

<style scoped>
input[type='text'] {
  max-width: 88px;
  text-align: right;
}

.row {
  justify-content: flex-end;
}

.keyword {
  padding: 1px 7px;
  border-radius: 9px;
  background: var(--sunken);
  color: var(--text-muted);
  white-space: nowrap;
}

.keyword[aria-pressed='true'] {
  background: var(--accent-soft);
  color: var(--accent);
}
</style>
