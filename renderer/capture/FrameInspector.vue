<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import { autoLevels, fullLevels, type ColourMap, type Levels } from '../../main/api/display';
import type { Raster } from '../../main/api/types';
import SegmentedControl from '../controls/SegmentedControl.vue';
import LinePlot from '../plots/LinePlot.vue';
import type { Point } from '../viewer/camera';
import ImageViewer from '../viewer/ImageViewer.vue';
import { layerOf } from '../viewer/layer';
import LevelsEditor from '../viewer/LevelsEditor.vue';
import { pointCountOf, profileOf } from '../viewer/measure';

const props = defineProps<{ raster: Raster; valueUnit: string }>();

const TOOLS = [
  { value: 'levels', label: 'Levels' },
  { value: 'profile', label: 'Line profile' },
] as const;

const tool = shallowRef<'levels' | 'profile'>('levels');
const levels = shallowRef<Levels>();
const colourMap = shallowRef<ColourMap>('grey');
const log = shallowRef(false);
const drawn = shallowRef<readonly [Point, Point]>();

const look = computed(() => ({
  levels: levels.value ?? autoLevels(props.raster.channels),
  colourMap: colourMap.value,
  log: log.value,
}));
const range = computed(() => fullLevels(props.raster.channels));
/** The middle row, until the user draws another line. */
const line = computed((): readonly [Point, Point] | undefined => {
  const [x, y] = [props.raster.width - 1, props.raster.height >> 1];
  return tool.value === 'profile'
    ? (drawn.value ?? [
        { x: 0, y },
        { x, y },
      ])
    : undefined;
});
const profile = computed(() => {
  if (!line.value) return undefined;
  const [from, to] = line.value.map(({ x, y }) => ({ x: x + 0.5, y: y + 0.5 }));
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const y = profileOf(layerOf(props.raster, '').tiles[0], from, to, pointCountOf(length));
  return {
    label: 'Charge',
    y,
    x: y.map((_, index) => (length * index) / Math.max(y.length - 1, 1)),
  };
});

watch([() => props.raster.width, () => props.raster.height], () => (drawn.value = undefined));
</script>

<template>
  <ImageViewer
    class="decoded"
    :raster="raster"
    :label="valueUnit ? `Decoded image (${valueUnit})` : 'Decoded image'"
    :appearance="look"
    :line="line"
    @draw="(from, to) => (drawn = [from, to])"
  />
  <div class="tools row">
    <div class="choice stack">
      <SegmentedControl v-model="tool" label="Inspect by" :options="TOOLS" />
      <span v-if="profile" class="muted small">Drag on the image for another line.</span>
    </div>
    <LinePlot
      v-if="profile"
      label="Line profile"
      :lines="[profile]"
      :x-axis="{ label: 'Distance', unit: 'px' }"
      :y-axis="{ label: '', unit: valueUnit }"
    />
    <LevelsEditor
      v-else
      v-model:levels="levels"
      v-model:colour-map="colourMap"
      v-model:log="log"
      :rasters="[raster]"
      :range="range"
      :look="look"
    />
  </div>
</template>

<style scoped>
.decoded {
  grid-area: decoded;
}
.tools {
  grid-area: tools;
  gap: 14px;
  align-items: start;
  height: 146px;
  padding: 8px 14px;
  background: var(--panel);
}
.tools > :last-child {
  flex: 1;
  min-width: 0;
}
.choice {
  flex: none;
  gap: 6px;
  width: 142px;
}
</style>
