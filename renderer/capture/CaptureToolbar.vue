<script setup lang="ts">
import { Pause, Play } from 'lucide-vue-next';
import { computed } from 'vue';
import AppButton from '../controls/AppButton.vue';
import RangeSlider from '../controls/RangeSlider.vue';
import { useCaptureStore } from './capture-store';
import { useDeviceStore } from './device-store';

const props = defineProps<{ name?: string; frameCount?: number }>();
const frame = defineModel<number>('frame', { required: true });

const capture = useCaptureStore();
const device = useDeviceStore();

const isRecording = computed(() => device.activity.mode === 'recording');
const title = computed(() => {
  const { counts } = device.activity;
  if (isRecording.value)
    return counts ? `Recording ${counts.received} of ${counts.planned}` : 'Recording';
  return capture.wantsLive ? 'Live; nothing is stored' : props.name;
});
</script>

<template>
  <div class="toolbar row">
    <AppButton
      :icon="capture.wantsLive ? Pause : Play"
      :pressed="capture.wantsLive"
      :disabled="isRecording"
      @click="capture.wantsLive = !capture.wantsLive"
    >
      Live view
    </AppButton>
    <i v-if="device.isBusy" class="lamp" :class="{ recording: isRecording }" />
    <span class="grow truncated numeric">{{ title }}</span>
    <div v-if="frameCount !== undefined && frameCount > 1" class="frames row">
      <span class="muted small numeric">Frame {{ frame + 1 }} of {{ frameCount }}</span>
      <RangeSlider
        label="Frame"
        :min="1"
        :max="frameCount"
        integer
        :model-value="frame + 1"
        @update:model-value="frame = ($event ?? 1) - 1"
      />
    </div>
  </div>
</template>

<style scoped>
.toolbar {
  flex: none;
  gap: 10px;
  padding: 6px 10px;
  border-bottom: 1px solid var(--border);
}

.lamp {
  width: 8px;
  height: 8px;
  margin-right: -4px;
  border-radius: 50%;
  background: var(--success);
}

.recording {
  background: var(--danger);
}

.frames {
  gap: 10px;
  width: min(45%, 360px);
  white-space: nowrap;
}
</style>
