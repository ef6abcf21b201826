<script setup lang="ts">
import { Circle, Moon, Square, Sun } from 'lucide-vue-next';
import { computed } from 'vue';
import AppButton from '../controls/AppButton.vue';
import NoticeLine from '../controls/NoticeLine.vue';
import { useCatalogue } from '../stores/catalogue';
import { useCaptureStore } from './capture-store';
import { useDeviceStore } from './device-store';

const capture = useCaptureStore();
const device = useDeviceStore();

const isRecording = computed(() => capture.isRecording || device.activity.mode === 'recording');
const isReady = computed(() => capture.isValid && !isRecording.value);

const isProgramShown = computed(() =>
  device.setup?.drivers.some(({ name, needsProgram }) => needsProgram && name === capture.driver),
);

/** A fault in a setting is explained beside it, which may be scrolled out of sight. */
const problem = computed(() => {
  const { field = '', message } = capture.failure ?? {};
  if (field === 'program' && isProgramShown.value) return 'See “Program” above.';
  const { drivers = [], recording = {} } = device.setup ?? {};
  const groups = drivers.flatMap((driver) => driver.groups.map((group) => group.parameters));
  const label = [recording, ...groups].find((parameters) => field in parameters)?.[field].label;
  return label ? `Correct “${label}” above.` : message && useCatalogue().reworded(message);
});
</script>

<template>
  <NoticeLine v-if="capture.failure" kind="error">{{ problem }}</NoticeLine>
  <div class="row">
    <AppButton
      class="half"
      :icon="Moon"
      :disabled="!isReady"
      title="Average frames with the shutter closed, to subtract from later captures"
      @click="capture.calibrate('dark')"
    >
      Take dark
    </AppButton>
    <AppButton
      class="half"
      :icon="Sun"
      :disabled="!isReady"
      title="Average frames of an even field, to level the gains and fill dead cells in later captures"
      @click="capture.calibrate('flat')"
    >
      Take flat
    </AppButton>
  </div>
  <AppButton
    :variant="isRecording ? 'danger' : 'primary'"
    :icon="isRecording ? Square : Circle"
    :disabled="!isReady && !isRecording"
    @click="isRecording ? device.stop() : capture.record()"
  >
    {{ isRecording ? 'Stop' : 'Record' }}
  </AppButton>
</template>

<style scoped>
.half {
  flex: 1;
}
</style>
