<script setup lang="ts">
import { useTemplateRef, watchPostEffect } from 'vue';
import { toRgba, type Appearance } from '../../main/api/display';
import type { Raster } from '../../main/api/types';

const props = defineProps<{ raster: Raster; label: string; appearance?: Appearance }>();
const canvas = useTemplateRef('canvas');

/** A picture up to this side is always enlarged, so its pixels should stay square. */
const SMALL_SIDE = 96;

watchPostEffect(() => {
  if (!canvas.value) return;
  const { width, height, data } = toRgba(props.raster, props.appearance);
  Object.assign(canvas.value, { width, height });
  canvas.value.getContext('2d')?.putImageData(new ImageData(data, width, height), 0, 0);
});
</script>

<template>
  <canvas
    ref="canvas"
    role="img"
    :aria-label="label"
    :class="{ blocky: Math.max(raster.width, raster.height) <= SMALL_SIDE }"
  />
</template>

<style scoped>
canvas {
  display: block;
  width: 100%;
  height: 100%;
  min-height: 0;
  object-fit: contain;
}

.blocky {
  image-rendering: pixelated;
}
</style>
