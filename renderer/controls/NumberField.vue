<script setup lang="ts">
import { computed } from 'vue';
import type { NumberParameter, Value } from '../../main/api/types';
import FormField from './FormField.vue';
import RangeSlider from './RangeSlider.vue';
import TextInput from './TextInput.vue';

const props = defineProps<{ parameter: NumberParameter; error?: string }>();
/** Undefined stands for the default. Text that is not a number is kept, for the lab to refuse. */
const value = defineModel<Value | undefined>({ default: undefined });

const shown = computed(() => value.value ?? props.parameter.default);
const keywords = computed(() => props.parameter.keywords ?? []);

function type(text: string): void {
  if (text === '') value.value = undefined;
  else value.value = /^[-+.\de]+$/i.test(text) && Number.isFinite(+text) ? +text : text;
}
</script>

<template>
  <FormField :label="parameter.label" :unit="parameter.unit" :help="parameter.help" :error="error">
    <template #default="{ control }">
      <TextInput
        v-bind="control"
        class="numeric"
        inputmode="decimal"
        :text="String(shown ?? '')"
        :placeholder="String(parameter.default ?? 'not set')"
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
