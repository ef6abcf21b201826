<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import type { ScanPlan } from '../../main/api/routes/scan';
import { useSize } from '../controls/use-size';
import CoverageGrid from './CoverageGrid.vue';
import { extentOf, formatCoordinate, MapView } from './map-geometry';
import { useForecastStore, usePlanStore } from './plan-store';
import { handleMapKey, useMapGestures } from './use-map-gestures';

const props = defineProps<{
  plan: ScanPlan;
  /** The position that the stage is at, during a scan. */
  station?: number;
}>();

/** In screen pixels. */
const RADIUS = { least: 9, most: 15 };
const VISIBLE_MISS = 3;

const plans = usePlanStore();
const forecasts = useForecastStore();
const element = useTemplateRef<HTMLElement>('map');
const size = useSize(element);
const { drag, grab, follow, addAt } = useMapGestures(element, () => view.value);
const view = computed(
  (): MapView =>
    new MapView(drag.value?.extent ?? extentOf(props.plan, forecasts.isLine), size.value),
);
const points = computed(() =>
  props.plan.positions.map((position) => view.value.toScreen(position)),
);
const radius = computed(() =>
  Math.min(Math.max((0.18 * view.value.scale) / props.plan.factor, RADIUS.least), RADIUS.most),
);
/** Each leg has a vertex at its middle, which carries the arrowhead. */
const legs = computed(() =>
  points.value.slice(1).map((to, index) => {
    const from = points.value[index];
    return `${from.x},${from.y} ${(from.x + to.x) / 2},${(from.y + to.y) / 2} ${to.x},${to.y}`;
  }),
);
const misses = computed(() => {
  const reached = forecasts.forecast?.warnings.length ? forecasts.forecast.reached : [];
  return reached.flatMap((position, index) => {
    const [wanted, stop] = [points.value[index], view.value.toScreen(position)];
    const isVisible = wanted && Math.hypot(stop.x - wanted.x, stop.y - wanted.y) > VISIBLE_MISS;
    return isVisible ? [`M${wanted.x},${wanted.y}L${stop.x},${stop.y}m-4,-4l8,8m0,-8l-8,8`] : [];
  });
});
const announcement = computed(() => {
  const { positions } = props.plan;
  const { dx, dy } = positions[plans.selected];
  const place = `dx ${formatCoordinate(dx)}, dy ${formatCoordinate(dy)}`;
  return `Position ${plans.selected + 1} of ${positions.length}: ${place}`;
});
</script>

<template>
  <div
    ref="map"
    class="map"
    role="application"
    tabindex="0"
    aria-label="Scan path"
    aria-describedby="scan-map-help"
    @keydown="handleMapKey"
  >
    <svg
      v-if="size.width > 0"
      aria-hidden="true"
      @pointermove="follow"
      @lostpointercapture="drag = undefined"
      @dblclick="addAt"
    >
      <marker id="scan-arrow" viewBox="-4 -4 8 8" markerWidth="7" markerHeight="7" orient="auto">
        <path d="M-3,-3L3,0L-3,3z" class="arrow" />
      </marker>
      <CoverageGrid
        :view="view"
        :factor="plan.factor"
        :is-line="forecasts.isLine"
        :counts="forecasts.forecast?.cells"
      />
      <polyline v-for="(leg, index) in legs" :key="index" :points="leg" class="leg" />
      <path v-for="(miss, index) in misses" :key="index" :d="miss" class="miss" />
      <g
        v-for="({ x, y }, index) in points"
        :key="index"
        class="position"
        :class="{ selected: index === plans.selected, current: index === station }"
        :transform="`translate(${x} ${y})`"
        @pointerdown.left="grab($event, index)"
        @dblclick.stop
      >
        <circle :r="radius" />
        <text class="numeric">{{ index + 1 }}</text>
      </g>
    </svg>
    <span class="visually-hidden" aria-live="polite">{{ announcement }}</span>
  </div>
</template>

<style scoped>
.map {
  position: relative;
  flex: 1;
  background: var(--stage);
  user-select: none;
}

svg {
  position: absolute;
  width: 100%;
  height: 100%;
  touch-action: none;
}

.leg {
  fill: none;
  stroke: var(--series-1);
  stroke-width: 1.5;
  marker-mid: url('#scan-arrow');
}

.arrow {
  fill: var(--series-1);
}

.miss {
  fill: none;
  stroke: var(--series-2);
  stroke-width: 2;
}

.position {
  cursor: grab;
}

circle {
  fill: var(--raised);
  stroke: var(--series-1);
  stroke-width: 1.5;
}

.position:hover circle {
  stroke-width: 3;
}

text {
  fill: var(--text);
  font-size: var(--text-small);
  font-weight: 600;
  dominant-baseline: central;
  text-anchor: middle;
  pointer-events: none;
}

.selected circle {
  fill: var(--accent-solid);
}

.selected text {
  fill: var(--on-accent);
}

.current circle {
  stroke: var(--marker);
  stroke-width: 5;
}
</style>
