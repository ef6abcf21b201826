<script setup lang="ts">
import { Aperture, Circle, Play } from 'lucide-vue-next';
import { computed, ref, watch } from 'vue';
import { call } from '../api/client';
import { useAnswer } from '../api/use-answer';
import AppButton from '../controls/AppButton.vue';
import EmptyState from '../controls/EmptyState.vue';
import WorkspaceLayout from '../controls/WorkspaceLayout.vue';
import { useSession } from '../stores/session';
import { useCommand } from '../stores/shell';
import { useCaptureStore } from './capture-store';
import CaptureActions from './CaptureActions.vue';
import CaptureDetails from './CaptureDetails.vue';
import CaptureList from './CaptureList.vue';
import CaptureToolbar from './CaptureToolbar.vue';
import CaptureWarning from './CaptureWarning.vue';
import { useDeviceStore } from './device-store';
import DeviceMeters from './DeviceMeters.vue';
import DeviceSettings from './DeviceSettings.vue';
import FramePanes from './FramePanes.vue';
import { useLiveView } from './use-live-view';

const session = useSession();
const capture = useCaptureStore();
const device = useDeviceStore();
/** The frame of the stored capture that is on show, from 0. */
const frame = ref(0);

const captures = computed(() => session.items.filter(({ kind }) => kind === 'capture').reverse());
const followsDevice = computed(() => device.isBusy || capture.wantsLive || capture.isRecording);
const shown = computed(() => {
  if (followsDevice.value) return undefined;
  return captures.value.find(({ id }) => id === capture.shownId) ?? captures.value[0];
});
// The whole item is the question, so that it is asked again when a recording changes its details.
const { value: inspection, failure } = useAnswer(
  () => shown.value && { item: shown.value, frame: frame.value },
  (asked) => call('capture.inspect', { item: asked.item.id, frame: asked.frame }),
);
/** Until a stored capture has been read, the device's last picture stays, so nothing flickers. */
const view = computed(() => {
  if (inspection.value || failure.value) return inspection.value?.view;
  return followsDevice.value || shown.value ? device.picture : undefined;
});

watch(
  () => shown.value?.id,
  () => (frame.value = 0),
);
useLiveView();
useCommand('run', () => capture.isRecording || capture.record());
</script>

<template>
  <WorkspaceLayout left-label="Captures" right-label="Device settings">
    <template #left>
      <CaptureList :captures="captures" :shown-id="shown?.id ?? device.activity.item" />
      <CaptureDetails v-if="shown && inspection" :item="shown" :inspection="inspection" />
    </template>

    <CaptureToolbar
      v-model:frame="frame"
      :name="shown?.name"
      :frame-count="inspection?.description.seriesLength"
    />
    <FramePanes v-if="view" :view="view">
      <DeviceMeters
        :view="view"
        :counts="followsDevice ? device.activity.counts : undefined"
        :description="inspection?.description"
      />
    </FramePanes>
    <EmptyState v-else-if="failure" title="This capture cannot be read" :text="failure.message" />
    <EmptyState v-else-if="followsDevice" text="Waiting for the first frame…" />
    <EmptyState
      v-else-if="shown"
      :text="inspection ? 'This capture has no frames yet. Resume it to take them.' : 'Reading…'"
    />
    <EmptyState
      v-else
      :icon="Aperture"
      title="See what the sensor sees"
      text="The live view shows the coefficients and the decoded image while you adjust the settings, and stores nothing. Recording keeps every frame in this session."
    >
      <AppButton variant="primary" :icon="Play" @click="capture.wantsLive = true">
        Start the live view
      </AppButton>
      <AppButton :icon="Circle" @click="capture.record()">Record at once</AppButton>
    </EmptyState>
    <div class="notices stack" role="status">
      <CaptureWarning v-for="warning in device.activity.warnings" :key="warning" :text="warning" />
    </div>

    <template #right><DeviceSettings /></template>
    <template #actions><CaptureActions /></template>
  </WorkspaceLayout>
</template>

<style scoped>
.notices {
  flex: none;
  gap: 4px;
}

.notices:not(:empty) {
  padding: 8px;
  border-top: 1px solid var(--border);
}
</style>
