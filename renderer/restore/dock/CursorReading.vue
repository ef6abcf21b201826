<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber } from '../../../main/api/display';
import { readingAt } from '../../viewer/layer';
import { useLayers } from '../state/layers';
import { useViewer } from '../state/viewer';

const [layers, viewer] = [useLayers(), useViewer()];

const place = computed(() => {
  if (!viewer.cursor) return undefined;
  const { x, y } = viewer.cursor;
  if (layers.rendering !== 'fourier') return `x ${x}, y ${y}`;
  const side = layers.image.width;
  const frequency = Math.hypot(x - (side >> 1), y - (side >> 1)) / side;
  return `${formatNumber(frequency, 3)} cycles/px, period ${formatNumber(1 / frequency, 3)} px`;
});
const values = computed(() => {
  const { cursor } = viewer;
  return (
    cursor &&
    layers.bare.flatMap((layer) => readingAt(layer, layers.image, cursor) ?? []).join(' → ')
  );
});
</script>

<template>
  <output
    class="reading truncated small numeric"
    aria-label="Value under the cursor"
    aria-live="off"
  >
    <span class="muted">{{ place }}</span> {{ values }}
  </output>
</template>

<style scoped>
.reading {
  flex: 1;
  text-align: right;
}

.muted {
  margin-right: 6px;
}
</style>
