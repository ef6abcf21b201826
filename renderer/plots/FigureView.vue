<script setup lang="ts">
import { fullLevels, greyRaster } from '../../main/api/display';
import type { Figure } from '../../main/api/types';
import DataTable from '../controls/DataTable.vue';
import LinePlot from './LinePlot.vue';
import RasterCanvas from './RasterCanvas.vue';

defineProps<{ figure: Figure }>();
</script>

<template>
  <figure class="figure" :class="`${figure.kind}-figure`" :title="figure.caption">
    <figcaption class="row">
      <span class="title truncated">{{ figure.title }}</span>
      <slot name="actions" />
    </figcaption>
    <div v-if="figure.kind === 'picture'" class="frame">
      <RasterCanvas
        :raster="greyRaster(figure.plane)"
        :label="figure.title"
        :appearance="{
          levels: fullLevels([figure.plane.data]),
          log: figure.scale === 'log',
          colourMap: 'magma',
        }"
      />
    </div>
    <LinePlot
      v-else-if="figure.kind === 'plot'"
      :label="figure.title"
      :lines="figure.lines"
      :x-axis="figure.xAxis"
      :y-axis="figure.yAxis"
      :log-y="figure.logY"
    />
    <DataTable v-else :label="figure.title" :columns="figure.columns" :rows="figure.rows" />
  </figure>
</template>

<style scoped>
.figure {
  display: flex;
  flex-direction: column;
  gap: 4px;
  min-width: 0;
  height: var(--figure-height, 200px);
}

.title {
  flex: 1;
  font-size: 12px;
  font-weight: 600;
}

.frame {
  position: relative;
  flex: 1;
}

.frame canvas {
  position: absolute;
}
</style>
