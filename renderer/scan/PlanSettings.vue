<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { ScanPlan } from '../../main/api/routes/scan';
import type { Parameters, Values } from '../../main/api/types';
import { useCaptureStore } from '../capture/capture-store';
import { useDeviceStore } from '../capture/device-store';
import SceneField from '../capture/SceneField.vue';
import FormField from '../controls/FormField.vue';
import PanelSection from '../controls/PanelSection.vue';
import ParameterForm from '../controls/ParameterForm.vue';
import SegmentedControl from '../controls/SegmentedControl.vue';
import { sentenceCase } from '../controls/words';
import BudgetChoice from './BudgetChoice.vue';
import { useForecastStore, usePlanStore } from './plan-store';

const props = defineProps<{ plan: ScanPlan }>();

/** The device's settings that bear on a scan. They are the Capture workspace's own values. */
const DEVICE_SETTINGS = [
  'size',
  'illumination',
  'exposure',
  'share',
  'average',
  'frames',
  'stageStep',
  'stageSpeed',
  'settleTime',
];
const PATTERN_HELP: Record<ScanPlan['pattern'], string> = {
  raster: 'Every cell, row by row.',
  serpentine: 'Every cell, back and forth, with the least travel.',
  spiral: 'Every cell, from the rim inwards.',
  reduced: 'An even spread of the cells, for a quicker scan.',
  custom: 'Set by hand. Choosing a pattern replaces these positions.',
};

const plans = usePlanStore();
const forecasts = useForecastStore();
const capture = useCaptureStore();
const device = useDeviceStore();
const showsAssumptions = ref(false);

const driver = computed(() => {
  const drivers = device.setup?.drivers ?? [];
  return drivers.find(({ name }) => name === capture.driver) ?? drivers.at(0);
});
const deviceParameters = computed((): Parameters => {
  const groups = driver.value?.groups.map(({ parameters }) => parameters) ?? [];
  const all: Parameters = Object.assign({}, ...groups, device.setup?.recording);
  return Object.fromEntries(
    DEVICE_SETTINGS.filter((name) => all[name]).map((name) => [name, all[name]]),
  );
});
const optionsOf = (values: readonly (string | number)[] = []): { value: string; label: string }[] =>
  values.map((value) => ({ value: `${value}`, label: sentenceCase(`${value}`) }));

function chooseFactor(text: string): void {
  const { pattern } = props.plan;
  if (pattern === 'custom') plans.replace({ ...props.plan, factor: Number(text) });
  else void forecasts.applyPattern(Number(text), pattern);
}

function choosePattern(name: string): void {
  const pattern = forecasts.setup?.patterns.find((known) => known === name);
  if (pattern) void forecasts.applyPattern(props.plan.factor, pattern);
}

function chooseDither({ dither }: Values): void {
  const { factor, pattern } = props.plan;
  if (pattern !== 'custom') void forecasts.applyPattern(factor, pattern, dither === true);
}

function rename(event: Event): void {
  const input = event.target as HTMLInputElement;
  if (input.value.trim() === '') input.value = props.plan.name;
  else plans.replace({ ...props.plan, name: input.value.trim() });
}

watch(
  () => forecasts.failure?.field,
  (field = '') => (showsAssumptions.value ||= field in (forecasts.setup?.assumptions ?? {})),
);
</script>

<template>
  <PanelSection title="Plan">
    <div class="choice stack">
      <span>Factor <span class="muted small">fine cells across a pixel</span></span>
      <SegmentedControl
        label="Factor"
        :options="optionsOf(forecasts.setup?.factors)"
        :model-value="`${plan.factor}`"
        @update:model-value="chooseFactor"
      />
    </div>
    <div class="choice stack">
      <span>Pattern</span>
      <SegmentedControl
        label="Pattern"
        :options="optionsOf(forecasts.setup?.patterns)"
        :model-value="`${plan.pattern}`"
        @update:model-value="choosePattern"
      />
      <p class="muted small">{{ PATTERN_HELP[plan.pattern] }}</p>
    </div>
    <ParameterForm
      v-if="plan.pattern !== 'custom'"
      :model-value="{ dither: forecasts.isDithered }"
      :parameters="forecasts.setup?.dither ?? {}"
      @update:model-value="chooseDither"
    />
    <FormField v-slot="{ control }" label="Name">
      <input v-bind="control" type="text" maxlength="200" :value="plan.name" @change="rename" />
    </FormField>
  </PanelSection>
  <BudgetChoice />
  <PanelSection title="Sensor and stage">
    <SceneField v-if="driver?.needsScene" />
    <ParameterForm
      v-model="capture.settings"
      :parameters="deviceParameters"
      :failure="forecasts.failure"
    />
  </PanelSection>
  <PanelSection v-model:open="showsAssumptions" title="Assumptions" foldable>
    <ParameterForm
      v-model="forecasts.assumed"
      :parameters="forecasts.setup?.assumptions ?? {}"
      :failure="forecasts.failure"
    />
  </PanelSection>
</template>

<style scoped>
.choice {
  gap: 5px;
}
</style>
