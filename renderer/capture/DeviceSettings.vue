<script setup lang="ts">
import { RotateCcw } from 'lucide-vue-next';
import { computed, reactive, watch } from 'vue';
import type { ParameterGroup } from '../../main/api/capture';
import AppButton from '../controls/AppButton.vue';
import FormField from '../controls/FormField.vue';
import PanelSection from '../controls/PanelSection.vue';
import ParameterForm from '../controls/ParameterForm.vue';
import { useCaptureStore } from './capture-store';
import { useDeviceStore } from './device-store';
import ProgramField from './ProgramField.vue';
import SceneField from './SceneField.vue';

const capture = useCaptureStore();
const device = useDeviceStore();
/** By title. The first group starts open. */
const unfolded = reactive<Record<string, boolean>>({});

const drivers = computed(() => device.setup?.drivers ?? []);
const driver = computed(
  () => drivers.value.find(({ name }) => name === capture.driver) ?? drivers.value.at(0),
);
const groups = computed((): ParameterGroup[] => {
  if (!driver.value || !device.setup) return [];
  const [first, ...rest] = driver.value.groups.filter(
    ({ appliesWhen }) => !appliesWhen || capture.settings[appliesWhen.name] === appliesWhen.value,
  );
  return [first, { title: 'Recording', parameters: device.setup.recording }, ...rest];
});

function changedIn({ parameters }: ParameterGroup): string[] {
  const { settings } = capture;
  return Object.keys(parameters).filter(
    (name) => name in settings && settings[name] !== parameters[name].default,
  );
}

function reset({ parameters }: ParameterGroup): void {
  const kept = Object.entries(capture.settings).filter(([name]) => !(name in parameters));
  capture.settings = Object.fromEntries(kept);
}

function chooseDriver(event: Event): void {
  capture.driver = (event.target as HTMLSelectElement).value;
  capture.settings = {};
}

watch(
  () => capture.failure?.field,
  (field = '') => {
    const group = groups.value.find(({ parameters }) => field in parameters);
    if (group) unfolded[group.title] = true;
  },
);
</script>

<template>
  <PanelSection v-if="driver" :title="driver.label">
    <FormField v-if="drivers.length > 1" v-slot="{ control }" label="Device">
      <select v-bind="control" :value="driver.name" @change="chooseDriver">
        <option v-for="{ name, label } in drivers" :key="name" :value="name">{{ label }}</option>
      </select>
    </FormField>
    <SceneField v-if="driver.needsScene" />
    <ProgramField v-if="driver.needsProgram" />
  </PanelSection>
  <PanelSection
    v-for="(group, index) in groups"
    :key="group.title"
    :title="group.title"
    foldable
    :open="unfolded[group.title] ?? (index === 0 || group.appliesWhen !== undefined)"
    @update:open="unfolded[group.title] = $event"
  >
    <template #actions>
      <AppButton
        v-if="changedIn(group).length > 0"
        variant="quiet"
        class="reset small"
        :icon="RotateCcw"
        :label="`${changedIn(group).length} changed: reset ${group.title}`"
        @click="reset(group)"
      >
        {{ changedIn(group).length }} changed
      </AppButton>
    </template>
    <ParameterForm
      v-model="capture.settings"
      :parameters="group.parameters"
      :failure="capture.failure"
    />
  </PanelSection>
</template>

<style scoped>
.reset {
  position: absolute;
  right: 34px;
  padding: 0 6px;
  color: var(--accent);
}
</style>
