<script setup lang="ts">
import { Focus, SlidersHorizontal, StepForward } from 'lucide-vue-next';
import { computed } from 'vue';
import type { CaptureInspection } from '../../main/api/capture';
import type { Item } from '../../main/api/session';
import AppButton from '../controls/AppButton.vue';
import FactList from '../controls/FactList.vue';
import NoticeLine from '../controls/NoticeLine.vue';
import PanelSection from '../controls/PanelSection.vue';
import { useCatalogue } from '../stores/catalogue';
import { useShell } from '../stores/shell';
import { useCaptureStore } from './capture-store';

const props = defineProps<{ item: Item; inspection: CaptureInspection }>();

const { reworded } = useCatalogue();
const capture = useCaptureStore();
const shell = useShell();
const description = computed(() => props.inspection.description);
const isComplete = computed(() => description.value.missingStations.length === 0);

function reuseSettings(): void {
  const { driver, subject, settings } = description.value;
  // A calibration's counts are its own, and say nothing about the next recording.
  const isKept = ([name]: [string, unknown]): boolean =>
    subject === 'scene' || (name !== 'frames' && name !== 'average');
  capture.driver = driver;
  capture.settings = Object.fromEntries(Object.entries(settings).filter(isKept));
}
</script>

<template>
  <PanelSection title="About this capture">
    <template #actions>
      <AppButton
        variant="quiet"
        :icon="SlidersHorizontal"
        label="Use its device settings"
        @click="reuseSettings"
      />
    </template>
    <FactList :facts="inspection.facts.map(([label, value]) => [label, reworded(value)])" />
    <NoticeLine v-for="warning in inspection.warnings" :key="warning" kind="warning">{{
      reworded(warning)
    }}</NoticeLine>
    <AppButton
      v-if="!isComplete"
      variant="primary"
      :icon="StepForward"
      @click="capture.resume(item.id, description.driver)"
    >
      Resume
    </AppButton>
    <AppButton
      v-if="description.subject === 'scene' && description.stored > 0"
      :icon="Focus"
      @click="shell.show('restore', item.id)"
    >
      {{ description.plan ? 'Reconstruct' : 'Open in Restore' }}
    </AppButton>
  </PanelSection>
</template>
