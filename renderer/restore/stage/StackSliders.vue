<script setup lang="ts">
import { Layers, Pause, Play } from 'lucide-vue-next';
import { computed } from 'vue';
import AppButton from '../../controls/AppButton.vue';
import RangeSlider from '../../controls/RangeSlider.vue';
import { usePlace } from '../state/place';
import { useSubject } from '../state/subject';
import { usePlayer } from './use-player';

const [place, subject] = [usePlace(), useSubject()];

const sliders = computed(() => {
  const { slices = 1, times = 1, channels = 1 } = place.axes ?? {};
  const all = [
    { axis: 'z', label: 'Slice', count: slices },
    { axis: 't', label: 'Time', count: times },
    { axis: 'c', label: 'Channel', count: channels },
  ] as const;
  return all.filter(({ count }) => count > 1);
});
const channelName = computed(
  () => subject.current?.after?.view.metadata.microscope?.channels?.[place.place.c]?.name,
);
const played = computed(() => sliders.value.find(({ axis }) => axis === 't') ?? sliders.value[0]);
const { isPlaying, toggle } = usePlayer(() => {
  const { axis, count } = played.value;
  place.move({ [axis]: (place.place[axis] + 1) % count });
});
</script>

<template>
  <div class="sliders row">
    <AppButton
      variant="quiet"
      :icon="isPlaying ? Pause : Play"
      :label="isPlaying ? 'Pause' : `Play the ${played?.axis === 't' ? 'times' : 'slices'}`"
      @click="toggle"
    />
    <div v-for="{ axis, label, count } in sliders" :key="axis" class="row" :class="axis">
      <span class="muted small">{{ axis.toUpperCase() }}</span>
      <RangeSlider
        :label="label"
        integer
        :min="1"
        :max="count"
        :model-value="place.place[axis] + 1"
        @update:model-value="place.move({ [axis]: ($event ?? 1) - 1 })"
      />
      <span class="count numeric small">
        {{ place.place[axis] + 1 }} / {{ count }} {{ axis === 'c' ? channelName : '' }}
      </span>
    </div>
    <AppButton
      variant="quiet"
      :icon="Layers"
      :pressed="place.projected"
      title="Maximum projection"
      @click="place.projected = !place.projected"
      >Projection</AppButton
    >
  </div>
</template>

<style scoped>
.sliders {
  gap: 12px;
  padding: 3px 6px;
  border-top: 1px solid var(--border);
}

.z,
.t,
.c {
  flex: 1;
  min-width: 0;
}

.z {
  flex: 2;
}

.count {
  flex: none;
  min-width: 44px;
  white-space: nowrap;
}
</style>
