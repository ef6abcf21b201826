<script setup lang="ts">
import { computed } from 'vue';
import {
  COLOUR_MAPS,
  colourStops,
  formatNumber,
  histogramOf,
  type Appearance,
  type ColourMap,
  type Levels,
} from '../../main/api/display';
import type { Raster } from '../../main/api/types';
import AppButton from '../controls/AppButton.vue';
import FormField from '../controls/FormField.vue';
import TextInput from '../controls/TextInput.vue';
import { sentenceCase } from '../controls/words';

const props = defineProps<{
  /** The histogram of the last is drawn in front. */
  rasters: readonly Raster[];
  range: Levels;
  /** The levels in use, whether chosen or automatic, and the colour map. */
  look: Appearance & { readonly levels: Levels };
}>();
/** Undefined while they are automatic. */
const chosen = defineModel<Levels | undefined>('levels');
const colourMap = defineModel<ColourMap>('colourMap', { required: true });
const log = defineModel<boolean>('log', { required: true });

const BINS = 128;
const STOPS = 500;
const ENDS = { low: 'Black level', high: 'White level' } as const;

/** Heights are square roots of the counts, or a dark background would flatten the rest. */
const outlines = computed(() =>
  props.rasters.map(({ channels }) => {
    const { counts } = histogramOf(channels, props.range, BINS);
    const tallest = Math.sqrt(Math.max(...counts, 1));
    const steps = Array.from(counts, (count) => `V${1 - Math.sqrt(count) / tallest}h1`);
    return `M0 1${steps.join('')}V1`;
  }),
);
const shareOf = (value: number): number =>
  Math.min(Math.max((value - props.range.low) / (props.range.high - props.range.low), 0), 1);
const shares = computed(() => ({
  low: shareOf(props.look.levels.low),
  high: shareOf(props.look.levels.high),
}));
const gradient = computed(() => {
  const { low, high } = shares.value;
  const stops = colourStops(props.look.colourMap ?? 'grey');
  const placed = stops.map(
    (colour, i) => `${colour} ${100 * (low + ((high - low) * i) / (stops.length - 1))}%`,
  );
  return `linear-gradient(to right, ${placed.join()})`;
});

/** Levels that would cross, and text that is no number, are not taken. */
function set(end: keyof Levels, value: number): void {
  const levels = { ...props.look.levels, [end]: value };
  if (Number.isFinite(value) && levels.high > levels.low) chosen.value = levels;
}

function slide(end: keyof Levels, event: Event): void {
  const slider = event.target as HTMLInputElement;
  const { low, high } = props.range;
  set(end, low + (slider.valueAsNumber / STOPS) * (high - low));
  slider.valueAsNumber = STOPS * shares.value[end];
}
</script>

<template>
  <div class="levels">
    <div class="histogram grow">
      <svg :viewBox="`0 0 ${BINS} 1`" preserveAspectRatio="none" role="img" aria-label="Histogram">
        <rect :x="BINS * shares.low" :width="BINS * (shares.high - shares.low)" height="1" />
        <path
          v-for="(d, index) in outlines"
          :key="index"
          :d="d"
          :class="{ last: index === outlines.length - 1 }"
        />
      </svg>
      <div class="ramp" :style="{ background: gradient }">
        <input
          v-for="(label, end) in ENDS"
          :key="end"
          type="range"
          :aria-label="`${label} slider`"
          :aria-valuetext="formatNumber(look.levels[end])"
          :max="STOPS"
          :value="STOPS * shares[end]"
          @input="slide(end, $event)"
        />
      </div>
      <div class="row muted small numeric">
        <span class="grow">{{ formatNumber(range.low) }}</span>{{ formatNumber(range.high) }}
      </div>
    </div>
    <div class="settings stack">
      <FormField v-for="(label, end) in ENDS" :key="end" v-slot="{ control }" :label="label">
        <TextInput
          v-bind="control"
          class="numeric"
          :text="formatNumber(look.levels[end])"
          @enter="set(end, Number($event || NaN))"
        />
      </FormField>
      <FormField v-slot="{ control }" label="Colour map">
        <select
          v-bind="control"
          v-model="colourMap"
          :disabled="rasters.every(({ channels }) => channels.length > 1)"
        >
          <option v-for="map in COLOUR_MAPS" :key="map" :value="map">
            {{ sentenceCase(map) }}
          </option>
        </select>
      </FormField>
      <div class="row">
        <AppButton class="grow" :pressed="!chosen" @click="chosen = undefined">Auto</AppButton>
        <AppButton @click="chosen = range">Full range</AppButton>
        <AppButton class="grow" :pressed="log" @click="log = !log">Log</AppButton>
      </div>
    </div>
  </div>
</template>

<style scoped>
.levels {
  display: flex;
  gap: 20px;
  height: 100%;
}

.histogram {
  display: grid;
  grid-template: minmax(0, 1fr) auto auto / minmax(0, 1fr);
  gap: 4px;
}

svg {
  width: 100%;
  height: 100%;
}

rect {
  fill: var(--sunken);
}

path {
  fill: var(--series-quiet);
  fill-opacity: 0.45;
}

path.last {
  fill: var(--series-1);
  fill-opacity: 0.3;
  stroke: var(--series-1);
  vector-effect: non-scaling-stroke;
}

.ramp {
  position: relative;
  height: 10px;
  border-radius: 2px;
  box-shadow: 0 0 0 1px var(--border-strong);
}

/* Two sliders share the ramp, so only their thumbs take the pointer. */
.ramp input {
  position: absolute;
  top: -4px;
  left: -6px;
  width: calc(100% + 12px);
  pointer-events: none;
}

.ramp input::-webkit-slider-runnable-track {
  background: none;
}

.ramp input::-webkit-slider-thumb {
  pointer-events: auto;
}

.ramp input::-moz-range-thumb {
  pointer-events: auto;
}

.settings {
  gap: 5px;
  width: 216px;
}
</style>
