<script setup lang="ts">
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { computed, onUnmounted, shallowRef, useTemplateRef, watch } from 'vue';
import { formatNumber } from '../../main/api/display';
import type { Axis, Mark } from '../../main/api/types';
import { useSize } from '../controls/use-size';
import { drawMarks } from './plot-marks';
import { alignedData, optionsOf, styleOf, type Line } from './plot-options';
import {
  bringIntoView,
  resetZoom,
  zoomByKey,
  zoomByWheel,
  zoomedSpan,
  type Span,
} from './plot-zoom';

const props = defineProps<{
  label: string;
  lines: readonly Line[];
  xAxis: Axis;
  yAxis: Axis;
  logY?: boolean;
  /** Places along x to point out, and the index of the one to pick out among them. */
  marks?: readonly Mark[];
  chosen?: number;
}>();
/** A click, or Enter for the middle of the view, picks a place on the x axis. */
const emit = defineEmits<{ pick: [x: number, perPixel: number]; zoom: [span?: Span] }>();

const host = useTemplateRef('host');
const size = useSize(host);
const style = computed(() => styleOf(props.lines, props.xAxis, props.yAxis, props.logY));
const data = computed(() => alignedData(props.lines, props.logY));
/** The x under the cursor, then each line's value there. */
const readings = shallowRef<(string | undefined)[]>([]);
const zoomed = shallowRef(false);
let plot: uPlot | undefined;
let drawnStyle = '';

function read({ cursor: { idx }, data: columns }: uPlot): void {
  const values = typeof idx === 'number' ? Array.from(columns, (column) => column[idx]) : [];
  readings.value = values.map((y) => (typeof y === 'number' ? formatNumber(y, 6) : undefined));
}

function pick(picked: uPlot, left: number): void {
  const x = picked.posToVal(left, 'x');
  emit('pick', x, Math.abs(picked.posToVal(left + 1, 'x') - x));
}

function create(element: HTMLElement): uPlot {
  const noteZoom = (scaled: uPlot): void => {
    zoomed.value = Boolean(zoomedSpan(scaled));
    emit('zoom', zoomedSpan(scaled));
  };
  const mark = (drawn: uPlot): void => drawMarks(drawn, props.marks ?? [], props.chosen);
  const hooks = { setCursor: [read], setScale: [noteZoom], draw: [mark] };
  const created = new uPlot(
    { ...optionsOf(style.value), ...size.value, hooks },
    data.value,
    element,
  );
  const { over } = created;
  over.addEventListener('wheel', (event) => zoomByWheel(created, event), { passive: false });
  over.addEventListener('click', ({ offsetX }) => pick(created, offsetX));
  return created;
}

/** New data keeps the zoom, so that a peak can be watched while a slider moves. */
function draw(): void {
  if (!host.value || size.value.width === 0) return;
  const span = plot && zoomedSpan(plot);
  const wantedStyle = JSON.stringify(style.value);
  if (plot && wantedStyle === drawnStyle) {
    plot.setSize(size.value);
    plot.setData(data.value);
  } else {
    plot?.destroy();
    plot = create(host.value);
    drawnStyle = wantedStyle;
  }
  const [x] = data.value;
  if (span && span.max > x[0] && span.min < x[x.length - 1]) plot.setScale('x', span);
}

function press(event: KeyboardEvent): void {
  if (!plot) return;
  const isPick = event.key === 'Enter' && !event.ctrlKey && !event.metaKey;
  if (isPick) pick(plot, plot.over.clientWidth / 2);
  else zoomByKey(plot, event);
}

const showAll = (): void => plot && resetZoom(plot);

function showMarks(): void {
  const place = props.chosen === undefined ? undefined : props.marks?.[props.chosen];
  if (plot && place) bringIntoView(plot, place.x);
  plot?.redraw(false);
}

watch([size, style, data], draw, { flush: 'post' });
watch([() => props.marks, () => props.chosen], showMarks, { flush: 'post' });
onUnmounted(() => plot?.destroy());
defineExpose({ showAll });
</script>

<template>
  <div class="plot">
    <div class="legend small numeric">
      <slot />
      <span v-for="(line, index) in style.lines" :key="index" class="row">
        <i :style="{ background: line.colour }" />
        <span class="muted">{{ line.label }}</span>
        {{ readings[index + 1] }}
      </span>
      <span v-if="readings[0]" class="muted">at {{ readings[0] }} {{ xAxis.unit }}</span>
      <button v-if="zoomed" type="button" @click="showAll">Show all</button>
      <slot name="actions" />
    </div>
    <div ref="host" class="host" tabindex="0" role="img" :aria-label="label" @keydown="press" />
  </div>
</template>

<style scoped>
.plot {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  height: 100%;
  min-height: 110px;
}

.legend {
  display: flex;
  flex-wrap: wrap;
  gap: 0 12px;
  align-items: center;
  white-space: nowrap;
}

.legend i {
  width: 10px;
  height: 2px;
}

.legend button {
  color: var(--accent);
}

.host {
  position: relative;
  flex: 1;
  overflow: hidden;
}

.host :deep(.uplot) {
  position: absolute;
}

.host :deep(.u-select) {
  background: var(--accent);
  opacity: 0.15;
}
</style>
