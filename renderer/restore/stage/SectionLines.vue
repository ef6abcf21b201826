<script setup lang="ts">
import { computed } from 'vue';
import type { Camera, Point } from '../../viewer/camera';
import { usePlace } from '../state/place';

/** Shows where the other two sections cut this one. */
const props = defineProps<{ camera: Camera; crossing: Point }>();
const place = usePlace();

/** The lines leave this much room, in CSS pixels, so that they do not hide what they point at. */
const GAP = 14;

const path = computed(() => {
  const { camera, crossing } = props;
  const { x, y } = camera.toPane(crossing);
  const start = camera.toPane({ x: 0, y: 0 });
  const end = camera.toPane({ x: camera.image.width, y: camera.image.height });
  const across = `M${start.x} ${y}H${Math.max(x - GAP, start.x)}M${Math.min(x + GAP, end.x)} ${y}H${end.x}`;
  const down = `M${x} ${start.y}V${Math.max(y - GAP, start.y)}M${x} ${Math.min(y + GAP, end.y)}V${end.y}`;
  return across + down;
});
</script>

<template>
  <svg v-if="!place.projected" aria-hidden="true"><path :d="path" /></svg>
</template>

<style scoped>
svg {
  position: absolute;
  width: 100%;
  height: 100%;
  opacity: 0.5;
  pointer-events: none;
  stroke: var(--marker);
}
</style>
