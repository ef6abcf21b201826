<script setup lang="ts">
import { computed } from 'vue';
import { formatCount, formatDuration, formatNumber } from '../../main/api/display';
import type { Forecast } from '../../main/api/routes/scan';

const props = defineProps<{ forecast?: Forecast }>();

const times = (value: number): string => `${formatNumber(value, 2)}×`;

const tiles = computed(() => {
  if (!props.forecast) return [];
  const { duration, travel, coverage, reached, size } = props.forecast;
  const { resolvingGain, noiseGain, exactNoiseGain } = props.forecast;
  return [
    {
      label: 'Duration',
      value: duration > 0 ? formatDuration(duration) : 'unknown',
      note: `${formatNumber(travel, 2)} px of travel`,
      help: 'The exposures, the moves and the settling after each.',
    },
    {
      label: 'Coverage',
      value: `${Math.round(100 * coverage)}%`,
      note: `by ${formatCount(reached.length, 'position')}`,
      help: 'The share of a pixel’s fine cells that a position falls on.',
    },
    {
      label: 'Resolving gain',
      value: times(resolvingGain),
      note: `on a ${size.width} × ${size.height} grid`,
      help: 'How much finer than the sensor the detail that least squares recovers is.',
    },
    {
      label: 'Noise gain',
      value: times(noiseGain),
      note: exactNoiseGain ? `${times(exactNoiseGain)} with min-energy` : 'with least squares',
      help: 'The noise after least squares, over the noise in one exposure. The auto method leaves less.',
    },
  ];
});
</script>

<template>
  <section class="forecast" aria-label="Forecast">
    <dl>
      <div v-for="{ label, value, note, help } in tiles" :key="label" :title="help">
        <dt class="muted small">{{ label }}</dt>
        <dd class="value numeric">{{ value }}</dd>
        <dd class="muted small numeric truncated">{{ note }}</dd>
      </div>
    </dl>
  </section>
</template>

<style scoped>
.forecast {
  min-height: 80px;
  padding: 10px 16px;
  border-top: 1px solid var(--border);
}

dl {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 180px));
  gap: 12px;
  justify-content: space-around;
}

.value {
  font-size: 19px;
  font-weight: 600;
}
</style>
