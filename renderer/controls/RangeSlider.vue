<script setup lang="ts">
import { computed } from 'vue';
import { roundNumberBelow } from '../../main/api/display';

const props = defineProps<{
  label: string;
  min: number;
  max: number;
  log?: boolean;
  integer?: boolean;
}>();
/** Undefined where the value is not a number, as with `auto`. */
const value = defineModel<number>();

/** About how many stops the track has. */
const STOPS = 100;

const toTrack = (number: number): number => (props.log ? Math.log10(number) : number);
const start = computed(() => toTrack(props.min));
const span = computed(() => toTrack(props.max) - start.value);
const step = computed(() => {
  if (props.log) return span.value / STOPS;
  return props.integer ? 1 : roundNumberBelow(span.value / STOPS);
});
const position = computed(() =>
  value.value === undefined
    ? start.value + span.value / 2
    : toTrack(Math.max(value.value, props.min)),
);
const filled = computed(() =>
  value.value === undefined ? 0 : (100 * (position.value - start.value)) / span.value,
);

function move(event: Event): void {
  const track = (event.target as HTMLInputElement).valueAsNumber;
  const exact = props.log ? Number((10 ** track).toPrecision(3)) : track;
  // Rounding alone would hold an arrow key at a small whole number for ever.
  const round = exact > (value.value ?? 0) ? Math.ceil : Math.floor;
  value.value = props.integer ? round(exact) : exact;
}
</script>

<template>
  <input
    type="range"
    :class="{ unset: value === undefined }"
    :aria-label="label"
    :aria-valuetext="String(value ?? 'not set')"
    :min="start"
    :max="start + span"
    :step="step"
    :value="position"
    :style="{ '--filled': `${filled}%` }"
    @input="move"
  />
</template>

<style scoped>
.unset {
  --thumb: var(--border-strong);
}
</style>
