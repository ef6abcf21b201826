<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import type { Appearance } from '../../main/api/display';
import type { Metadata, Raster } from '../../main/api/types';
import type { Camera, Point, Pose } from './camera';
import ImagePane from './ImagePane.vue';
import { layerOf, readingAt } from './layer';

const props = defineProps<{
  /** Give a new object for each new frame. Keep it in a `shallowRef`. */
  raster: Raster;
  label: string;
  appearance?: Appearance;
  pixelSize?: Metadata['pixelSize'];
  hideScale?: boolean;
  /** Where one is shown, a drag draws another. */
  line?: readonly [Point, Point];
}>();
const emit = defineEmits<{ draw: [from: Point, to: Point] }>();

const pose = shallowRef<Pose>();
const cursor = shallowRef<Point>();
const layer = computed(() => layerOf(props.raster, props.label, props.appearance));

function pointsOf(line: readonly Point[], camera: Camera): string {
  const ends = line.map(({ x, y }) => camera.toPane({ x: x + 0.5, y: y + 0.5 }));
  return ends.map(({ x, y }) => `${x},${y}`).join(' ');
}

watch([() => props.raster.width, () => props.raster.height], () => (pose.value = undefined));
</script>

<template>
  <ImagePane
    v-slot="{ camera }"
    v-model:pose="pose"
    v-model:cursor="cursor"
    class="viewer"
    :image="layer.size"
    :layers="[layer]"
    :pixel-size="pixelSize"
    :hide-scale="hideScale"
    :gesture="line ? 'drag' : 'pan'"
    @draw="(from, to) => emit('draw', from, to)"
  >
    <svg v-if="line" aria-hidden="true">
      <polyline :points="pointsOf(line, camera)" />
    </svg>
    <span v-if="cursor" class="reading small numeric">
      {{ cursor.x }}, {{ cursor.y }}: {{ readingAt(layer, layer.size, cursor) }}
    </span>
  </ImagePane>
</template>

<style scoped>
.viewer {
  height: 100%;
}

svg {
  position: absolute;
  width: 100%;
  height: 100%;
  pointer-events: none;
  stroke: var(--marker);
  stroke-width: 1.5;
}
.reading {
  position: absolute;
  right: 8px;
  bottom: 8px;
  padding: 2px 8px;
  border-radius: 4px;
  background: var(--overlay);
  color: var(--on-overlay);
}
</style>
