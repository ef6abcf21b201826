<script setup lang="ts">
import { computed } from 'vue';
import type { FrameView } from '../../main/api/capture';
import { greyRaster } from '../../main/api/display';
import type { Plane } from '../../main/api/types';
import LinePlot from '../plots/LinePlot.vue';
import type { Line } from '../plots/plot-options';
import ImageViewer from '../viewer/ImageViewer.vue';
import FrameInspector from './FrameInspector.vue';

const props = defineProps<{ view: FrameView }>();

const COEFFICIENT_LOOK = { log: true, colourMap: 'magma' } as const;

const isLine = computed(() => props.view.image.height === 1);
const image = computed(() => greyRaster(props.view.image));
const coefficients = computed(() => greyRaster(props.view.coefficients));

function lineOf(label: string, { data }: Plane): Line[] {
  return [{ label, x: Array.from(data.keys()), y: Array.from(data) }];
}
</script>

<template>
  <div class="panes" :class="{ line: isLine }">
    <FrameInspector v-if="!isLine" :raster="image" :value-unit="view.valueUnit" />
    <div v-else class="decoded">
      <LinePlot
        label="Decoded line"
        :lines="lineOf('Decoded line', view.image)"
        :x-axis="{ label: 'Cell' }"
        :y-axis="{ label: 'Charge', unit: view.valueUnit }"
      />
    </div>
    <div class="coefficients">
      <LinePlot
        v-if="isLine"
        label="Coefficients"
        :lines="lineOf('Coefficients', view.coefficients)"
        :x-axis="{ label: 'Place in the list' }"
        :y-axis="{ label: 'Magnitude', unit: view.valueUnit }"
        log-y
      />
      <ImageViewer
        v-else
        :raster="coefficients"
        label="Coefficients (log magnitude)"
        :appearance="COEFFICIENT_LOOK"
        hide-scale
      />
    </div>
    <div class="meters"><slot /></div>
  </div>
</template>

<style scoped>
.panes {
  display: grid;
  flex: 1;
  grid-template:
    'decoded coefficients' minmax(0, 1fr)
    'decoded meters' auto
    'tools tools' auto / minmax(0, 2fr) minmax(220px, 1fr);
  gap: 1px;
  min-height: 0;
  background: var(--border);
}

.line {
  grid-template:
    'decoded decoded' minmax(0, 1fr)
    'coefficients meters' auto / minmax(0, 2fr) minmax(220px, 1fr);
}

.panes > * {
  display: flex;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
  background: var(--panel);
}

.line > :not(.meters) {
  padding: 8px;
}

.decoded {
  grid-area: decoded;
}

.coefficients {
  grid-area: coefficients;
}

.meters {
  grid-area: meters;
}
</style>
