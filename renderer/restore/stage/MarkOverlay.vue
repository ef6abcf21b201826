<script setup lang="ts">
import { computed } from 'vue';
import { spacedOut } from '../../../main/api/display';
import type { Camera } from '../../viewer/camera';
import { useTables } from '../state/tables';

const props = defineProps<{ camera: Camera }>();
const tables = useTables();

/** More rings than this would bury the picture. Zooming in shows those of the later rows. */
const MAX_RINGS = 400;
/** In CSS pixels. A ring grows with the zoom, to stay clear of its star. */
const RADIUS = { least: 6, most: 30, inPixels: 3 };
const LABEL_ROOM = 34;

const radius = computed(() =>
  Math.min(Math.max(RADIUS.inPixels * props.camera.pose.scale, RADIUS.least), RADIUS.most),
);
const rings = computed(() => {
  const { camera } = props;
  const seen = tables.marks
    .map(({ x, y = 0 }, index) => ({ index, ...camera.toPane({ x: x + 0.5, y: y + 0.5 }) }))
    .filter(({ x, y }) => x >= 0 && y >= 0 && x <= camera.pane.width && y <= camera.pane.height);
  const isChosen = ({ index }: { index: number }): boolean => index === tables.chosen;
  return [...seen.filter(isChosen), ...seen.filter((ring) => !isChosen(ring)).slice(0, MAX_RINGS)];
});
</script>

<template>
  <svg class="marks" aria-hidden="true">
    <circle
      v-for="{ index, x, y } in rings"
      :key="index"
      :class="{ chosen: index === tables.chosen }"
      :cx="x"
      :cy="y"
      :r="radius"
      @pointerdown.stop="tables.chosen = index"
    />
    <text
      v-for="{ index, x, y } in spacedOut(rings, LABEL_ROOM)"
      :key="index"
      :x="x + 0.8 * radius + 2"
      :y="y - 0.8 * radius"
    >
      {{ index + 1 }}
    </text>
  </svg>
</template>

<style scoped>
.marks {
  position: absolute;
  width: 100%;
  height: 100%;
  filter: drop-shadow(0 0 1px #000);
  pointer-events: none;
}

circle {
  fill: none;
  stroke: var(--marker);
  cursor: pointer;
  pointer-events: all;
}

.chosen {
  stroke: #fff;
  stroke-width: 2.5;
}

text {
  fill: var(--marker);
  font-size: 10px;
}
</style>
