<script setup lang="ts">
import { computed } from 'vue';
import { itemsNamedIn } from '../../main/api/display';
import { call } from '../api/client';
import NoticeLine from '../controls/NoticeLine.vue';
import { useCatalogue } from '../stores/catalogue';
import { useSession } from '../stores/session';
import { useStatus } from '../stores/status';
import { useCaptureStore } from './capture-store';
import { useDeviceStore } from './device-store';

const props = defineProps<{ text: string }>();
const { reworded } = useCatalogue();
const [capture, device, session, status] = [
  useCaptureStore(),
  useDeviceStore(),
  useSession(),
  useStatus(),
];

/** The calibration that was passed over for its settings, if that is what the warning says. */
const calibration = computed(() =>
  props.text.includes('taken with') ? session.find(itemsNamedIn(props.text)[0]) : undefined,
);

/** Only the settings that the calibration depends on are taken. */
async function adoptSettings(item: string): Promise<void> {
  const { driver, subject, settings } = (await call('capture.inspect', { item, frame: 0 }))
    .description;
  const declared = device.setup?.drivers.find(({ name }) => name === driver);
  const names = subject === 'scene' ? [] : (declared?.calibrationDependsOn[subject] ?? []);
  const theirs = Object.entries(settings).filter(([name]) => names.includes(name));
  const ours = Object.entries(capture.settings).filter(([name]) => !names.includes(name));
  capture.settings = Object.fromEntries([...ours, ...theirs]);
  device.forgetWarnings();
  status.say(`Took the settings of ${session.find(item)?.name}`);
}
</script>

<template>
  <NoticeLine kind="warning">
    {{ reworded(text) }}
    <button
      v-if="calibration"
      type="button"
      @click="status.attempt(() => calibration && adoptSettings(calibration.id))"
    >
      Use its settings
    </button>
  </NoticeLine>
</template>

<style scoped>
button {
  font-weight: 600;
  text-decoration: underline;
}
</style>
