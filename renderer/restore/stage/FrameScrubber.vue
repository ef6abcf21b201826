<script setup lang="ts">
import { Pause, Play } from 'lucide-vue-next';
import { onDeactivated, onUnmounted, ref } from 'vue';
import AppButton from '../../controls/AppButton.vue';
import RangeSlider from '../../controls/RangeSlider.vue';
import { useSubject } from '../state/subject';

const props = defineProps<{ count: number }>();
const subject = useSubject();

const FRAME_MS = 80;

const player = ref<ReturnType<typeof setInterval>>();

function pause(): void {
  clearInterval(player.value);
  player.value = undefined;
}

/** A slow file plays slowly, and skips nothing. */
function play(): void {
  player.value = setInterval(() => {
    if (!subject.pending) subject.frame = (subject.frame + 1) % props.count;
  }, FRAME_MS);
}

onDeactivated(pause);
onUnmounted(pause);
</script>

<template>
  <div class="scrubber row">
    <AppButton
      variant="quiet"
      :icon="player ? Pause : Play"
      :label="player ? 'Pause' : 'Play the frames'"
      @click="player ? pause() : play()"
    />
    <RangeSlider
      label="Frame"
      integer
      :min="1"
      :max="count"
      :model-value="subject.frame + 1"
      @update:model-value="subject.frame = ($event ?? 1) - 1"
    />
    <span class="count numeric small" :title="subject.current?.after?.view.picture?.name">
      {{ subject.frame + 1 }} / {{ count }}
    </span>
  </div>
</template>

<style scoped>
.scrubber {
  padding: 3px 12px 3px 6px;
  border-top: 1px solid var(--border);
}

.count {
  flex: none;
  min-width: 64px;
  text-align: right;
}
</style>
