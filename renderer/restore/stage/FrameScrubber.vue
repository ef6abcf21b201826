<script setup lang="ts">
import { Pause, Play } from 'lucide-vue-next';
import { computed } from 'vue';
import AppButton from '../../controls/AppButton.vue';
import RangeSlider from '../../controls/RangeSlider.vue';
import { useSubject } from '../state/subject';
import { usePlayer } from './use-player';

const props = defineProps<{ count: number }>();
const subject = useSubject();
const view = computed(() => subject.current?.after?.view);
const isSet = computed(() => view.value?.spectrum !== undefined);

const { isPlaying, toggle } = usePlayer(() => (subject.frame = (subject.frame + 1) % props.count));
</script>

<template>
  <div class="scrubber row">
    <AppButton
      variant="quiet"
      :icon="isPlaying ? Pause : Play"
      :label="isPlaying ? 'Pause' : `Play the ${isSet ? 'spectra' : 'frames'}`"
      @click="toggle"
    />
    <RangeSlider
      :label="isSet ? 'Spectrum' : 'Frame'"
      integer
      :min="1"
      :max="count"
      :model-value="subject.frame + 1"
      @update:model-value="subject.frame = ($event ?? 1) - 1"
    />
    <span v-if="view?.memberName" class="name muted small" :title="view.memberName">{{
      view.memberName
    }}</span>
    <span class="count numeric small" :title="view?.picture?.name">
      {{ subject.frame + 1 }} / {{ count }}
    </span>
  </div>
</template>

<style scoped>
.scrubber {
  padding: 3px 12px 3px 6px;
  border-top: 1px solid var(--border);
}

.name {
  flex: 0 0 25%;
  overflow: hidden;
  text-align: right;
  text-overflow: ellipsis;
  white-space: nowrap;
}

.count {
  flex: none;
  min-width: 64px;
  text-align: right;
}
</style>
