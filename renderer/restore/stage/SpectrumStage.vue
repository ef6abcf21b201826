<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { formatNumber } from '../../../main/api/display';
import type { SpectrumDataset } from '../../../main/api/types';
import LinePlot from '../../plots/LinePlot.vue';
import { useCommand } from '../../stores/shell';
import { useDraft } from '../state/draft';
import { useScene } from '../state/scene';
import { useTables } from '../state/tables';
import { useViewer } from '../state/viewer';

defineProps<{ spectrum: SpectrumDataset }>();
const [draft, scene, viewer] = [useDraft(), useScene(), useViewer()];
const tables = useTables();
const plot = useTemplateRef('plot');

/** A mark is read to its last digit, so it needs enough of them to tell close lines apart. */
const MARK_DIGITS = 7;
/** A click counts for the highest point within this many pixels of it. */
const REACH_PIXELS = 6;

const lines = computed(() => {
  const { sides } = scene;
  const byLayout = { split: sides, side: sides, before: sides.slice(0, 1), after: sides.slice(-1) };
  return byLayout[viewer.layout].flatMap(({ label, view: { spectrum } }) =>
    spectrum ? { label, x: spectrum.x, y: spectrum.y, quiet: label === scene.before?.label } : [],
  );
});

function mark(at: number, perPixel: number): void {
  const data = draft.data?.view.spectrum;
  if (viewer.tool !== 'mark') return tables.chooseNear({ x: at }, REACH_PIXELS * perPixel);
  if (!data) return;
  let best = { x: at, y: -Infinity };
  data.x.forEach((x, index) => {
    const y = data.y[index];
    if (Math.abs(x - at) <= REACH_PIXELS * perPixel && y > best.y) best = { x, y };
  });
  viewer.tool = 'pan';
  draft.choose('psf', { value: `line:${formatNumber(best.x, MARK_DIGITS)}` });
}

useCommand('zoom-fit', () => plot.value?.showAll());
</script>

<template>
  <div class="spectrum" :class="{ marking: viewer.tool === 'mark' }">
    <LinePlot
      ref="plot"
      label="Spectrum"
      :lines="lines"
      :x-axis="spectrum.xAxis"
      :y-axis="spectrum.yAxis"
      :log-y="viewer.log"
      :marks="tables.marks"
      :chosen="tables.chosen"
      @pick="mark"
      @zoom="viewer.span = $event"
    />
  </div>
</template>

<style scoped>
.spectrum {
  flex: 1;
  min-height: 0;
  padding: 10px 8px 6px 14px;
}

.marking {
  cursor: crosshair;
}
</style>
