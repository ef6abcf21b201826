<script setup lang="ts">
import { ArrowDown, ArrowUp, Plus, Trash2 } from 'lucide-vue-next';
import { useTemplateRef, watch } from 'vue';
import type { ScanPlan } from '../../main/api/routes/scan';
import type { Shift } from '../../main/api/types';
import AppButton from '../controls/AppButton.vue';
import PanelSection from '../controls/PanelSection.vue';
import { useStatus } from '../stores/status';
import { formatCoordinate } from './map-geometry';
import { useForecastStore, usePlanStore } from './plan-store';

const props = defineProps<{ plan: ScanPlan }>();

const AXES = ['dx', 'dy'] as const;

const plans = usePlanStore();
const forecasts = useForecastStore();
const body = useTemplateRef<HTMLElement>('body');

/** Takes a decimal with either mark, or a fraction such as 1/3. */
function type(event: Event, index: number, axis: keyof Shift): void {
  const input = event.target as HTMLInputElement;
  const position = props.plan.positions[index];
  const [numerator, denominator = '1'] = input.value.replace(',', '.').split(/\/(.*)/);
  const value = numerator.trim() === '' ? NaN : Number(numerator) / Number(denominator);
  if (Number.isFinite(value)) {
    plans.move(index, { ...position, [axis]: value });
    return;
  }
  useStatus().raise('error', `${axis} must be a number such as 0.25 or 1/3, not "${input.value}".`);
  input.value = formatCoordinate(position[axis]);
}

/** Adds a position in the cell that is sampled least. */
function addInGap(): void {
  const { factor } = props.plan;
  const counts = forecasts.forecast?.cells.flat() ?? [0];
  const cell = counts.indexOf(Math.min(...counts));
  plans.add({ dx: (cell % factor) / factor, dy: Math.floor(cell / factor) / factor });
}

watch(
  () => plans.selected,
  (index) => body.value?.children[index]?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
);
</script>

<template>
  <PanelSection title="Positions" class="positions">
    <div class="row">
      <AppButton
        class="grow"
        :icon="Plus"
        :disabled="plan.positions.length === forecasts.setup?.mostPositions"
        @click="addInGap"
      >
        Add
      </AppButton>
      <AppButton
        :icon="ArrowUp"
        label="Visit earlier"
        :disabled="plans.selected === 0"
        @click="plans.reorder(-1)"
      />
      <AppButton
        :icon="ArrowDown"
        label="Visit later"
        :disabled="plans.selected === plan.positions.length - 1"
        @click="plans.reorder(1)"
      />
      <AppButton
        :icon="Trash2"
        label="Remove position"
        :disabled="plan.positions.length === 1"
        @click="plans.remove(plans.selected)"
      />
    </div>
    <div class="rows">
      <table class="numeric">
        <thead>
          <tr class="muted small">
            <th scope="col">No.</th>
            <th v-for="axis in AXES" :key="axis" scope="col">{{ axis }} (px)</th>
          </tr>
        </thead>
        <tbody ref="body">
          <tr
            v-for="(position, index) in plan.positions"
            :key="index"
            :class="{ selected: index === plans.selected }"
            @focusin="plans.selected = index"
            @click="plans.selected = index"
          >
            <th scope="row" class="muted">{{ index + 1 }}</th>
            <td v-for="axis in AXES" :key="axis">
              <input
                type="text"
                inputmode="decimal"
                :aria-label="`${axis} of position ${index + 1}`"
                :value="formatCoordinate(position[axis])"
                @change="type($event, index, axis)"
              />
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  </PanelSection>
</template>

<style scoped>
.positions,
.positions :deep(.body) {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}

.rows {
  flex: 1 1 120px;
  margin: 0 -8px;
  overflow-y: auto;
  scroll-padding-top: 24px;
}

table {
  width: 100%;
  border-spacing: 0;
}

th {
  padding: 0 8px;
  font-weight: 400;
  text-align: right;
}

thead th {
  position: sticky;
  top: 0;
  background: var(--panel);
}

td {
  padding: 0;
}

input {
  height: 24px;
  border-color: transparent;
  background: none;
  text-align: right;
}

input:hover,
input:focus {
  border-color: var(--border-strong);
  background: var(--raised);
}

.selected {
  background: var(--accent-soft);
}
</style>
