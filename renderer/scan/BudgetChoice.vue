<script setup lang="ts">
import { Sparkles } from 'lucide-vue-next';
import { ref, shallowRef, watch } from 'vue';
import { formatCount } from '../../main/api/display';
import { failureOf, type Failure } from '../../main/api/failure';
import type { PlanChoice } from '../../main/api/routes/scan';
import type { Values } from '../../main/api/types';
import { call } from '../api/client';
import { useCaptureStore } from '../capture/capture-store';
import AppButton from '../controls/AppButton.vue';
import NoticeLine from '../controls/NoticeLine.vue';
import PanelSection from '../controls/PanelSection.vue';
import ParameterForm from '../controls/ParameterForm.vue';
import { useForecastStore, usePlanStore } from './plan-store';

const plans = usePlanStore();
const forecasts = useForecastStore();
const capture = useCaptureStore();
const values = shallowRef<Values>({ budget: 1 });
const choice = shallowRef<PlanChoice>();
const failure = shallowRef<Failure>();
const isChoosing = ref(false);

/** Nothing changes until the user takes the proposal. */
async function propose(): Promise<void> {
  isChoosing.value = true;
  choice.value = failure.value = undefined;
  try {
    const question = { budget: Number(values.value.budget ?? 0), dither: forecasts.isDithered };
    const device = { driver: capture.driver, settings: capture.settings };
    choice.value = await call('scan.choose', { ...question, device });
  } catch (error) {
    failure.value = failureOf(error);
  } finally {
    isChoosing.value = false;
  }
}

function take({ plan, settings }: PlanChoice): void {
  plans.replace(plan);
  capture.settings = { ...capture.settings, ...settings };
}

function describe({ plan, settings: { average, exposure, share } }: PlanChoice): string {
  const read = share === 1 ? 'all' : `${100 * share}% of`;
  return `${plan.name}, with ${formatCount(average, 'exposure')} of ${exposure} ms at each position, reading ${read} the coefficients.`;
}

watch([values, () => capture.settings], () => (choice.value = failure.value = undefined));
</script>

<template>
  <PanelSection title="Best for a time">
    <ParameterForm
      v-model="values"
      :parameters="forecasts.setup?.budget ?? {}"
      :failure="failure"
    />
    <NoticeLine v-if="failure && failure.field !== 'budget'" kind="error">{{
      failure.message
    }}</NoticeLine>
    <p v-if="choice" role="status">{{ describe(choice) }}</p>
    <AppButton v-if="choice" @click="take(choice)">Use this plan</AppButton>
    <AppButton v-else :icon="Sparkles" :disabled="isChoosing" @click="propose"
      >Find the best plan</AppButton
    >
  </PanelSection>
</template>
