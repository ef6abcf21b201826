<script setup lang="ts">
import { ChevronRight } from 'lucide-vue-next';
import { computed, ref, watch } from 'vue';
import type { Failure } from '../../main/api/failure';
import type { Parameters, Value, Values } from '../../main/api/types';
import ParameterField from './ParameterField.vue';

const props = defineProps<{
  parameters: Parameters;
  /** Shown beside the parameter that its `field` names, if that is one of these. */
  failure?: Failure;
}>();
/** Only what the user has set. A parameter that is left out has its default. */
const values = defineModel<Values>({ required: true });

const unfolded = ref(false);
const names = computed(() => Object.keys(props.parameters));
const common = computed(() => names.value.filter((name) => !props.parameters[name].advanced));
const advanced = computed(() => names.value.filter((name) => props.parameters[name].advanced));
const changedCount = computed(() => advanced.value.filter(isChanged).length);

function isChanged(name: string): boolean {
  return name in values.value && values.value[name] !== props.parameters[name].default;
}

function fieldOf(name: string): InstanceType<typeof ParameterField>['$props'] {
  return {
    parameter: props.parameters[name],
    modelValue: values.value[name],
    error: props.failure?.field === name ? props.failure.message : undefined,
    'onUpdate:modelValue': (value: Value | undefined) => {
      const others = Object.entries(values.value).filter(([other]) => other !== name);
      values.value = Object.fromEntries(value === undefined ? others : [...others, [name, value]]);
    },
  };
}

watch(
  () => props.failure?.field,
  (field) => (unfolded.value ||= advanced.value.includes(field ?? '')),
  { immediate: true },
);
</script>

<template>
  <div v-if="names.length > 0" class="stack">
    <ParameterField v-for="name in common" :key="name" v-bind="fieldOf(name)" />
    <button
      v-if="advanced.length > 0"
      type="button"
      class="fold row muted"
      :aria-expanded="unfolded"
      @click="unfolded = !unfolded"
    >
      <ChevronRight :size="13" :class="{ turned: unfolded }" aria-hidden="true" />
      Advanced
      <span v-if="changedCount > 0" class="changed small">{{ changedCount }} changed</span>
    </button>
    <template v-if="unfolded">
      <ParameterField v-for="name in advanced" :key="name" v-bind="fieldOf(name)" />
    </template>
  </div>
</template>

<style scoped>
.fold {
  gap: 4px;
  font-size: 12px;
  font-weight: 500;
}

.turned {
  rotate: 90deg;
}

.changed {
  margin-left: auto;
  color: var(--accent);
}
</style>
