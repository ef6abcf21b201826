<script setup lang="ts">
import { computed } from 'vue';
import type { MapView } from './map-geometry';

const props = defineProps<{
  view: MapView;
  factor: number;
  isLine: boolean;
  /** How many positions fall on each cell, by rows. */
  counts?: readonly (readonly number[])[];
}>();

const LABEL_GAP = 10;
/** In screen pixels: narrower cells have no room for a label each. */
const NARROWEST_LABELLED = 28;

const side = computed(() => props.view.scale / props.factor);
const columns = computed(() => Array.from({ length: props.factor }, (_, index) => index));
const rows = computed(() => (props.isLine ? [0] : columns.value));
const xOf = (column: number): number => props.view.toScreen({ dx: column / props.factor, dy: 0 }).x;
const yOf = (row: number): number => props.view.toScreen({ dx: 0, dy: row / props.factor }).y;

function labelOf(index: number): string {
  if (index === 0) return '0';
  return side.value < NARROWEST_LABELLED ? '' : `${index}/${props.factor}`;
}

/** An empty cell has no tint, a sampled one is light, and one sampled twice or more is darker. */
const tintOf = (row: number, column: number): number =>
  0.22 * Math.min(props.counts?.[row]?.[column] ?? 0, 2.5);
</script>

<template>
  <g aria-hidden="true">
    <template v-for="row in rows" :key="row">
      <g
        v-for="column in columns"
        :key="column"
        :transform="`translate(${xOf(column) - side / 2} ${yOf(row) - side / 2})`"
      >
        <rect class="cell" :width="side" :height="side" />
        <rect class="tint" :width="side" :height="side" :fill-opacity="tintOf(row, column)" />
      </g>
      <text :x="view.corner.x - LABEL_GAP" :y="yOf(row)" class="down">{{ labelOf(row) }}</text>
    </template>
    <text v-for="column in columns" :key="column" :x="xOf(column)" :y="view.corner.y - LABEL_GAP">
      {{ labelOf(column) }}
    </text>
    <text :x="xOf((factor - 1) / 2)" :y="view.corner.y - 3 * LABEL_GAP">
      {{ isLine ? 'dx' : 'dx across and dy down' }}, in sensor pixels
    </text>
  </g>
</template>

<style scoped>
.cell {
  fill: var(--raised);
}

.tint {
  fill: var(--series-1);
  stroke: var(--border-strong);
}

text {
  fill: var(--text-muted);
  font-size: var(--text-small);
  text-anchor: middle;
}

.down {
  dominant-baseline: central;
  text-anchor: end;
}
</style>
