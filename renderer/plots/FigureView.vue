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
    <LinePlot
      v-if="figure.kind === 'plot'"
      :label="figure.title"
      :lines="figure.lines"
      :x-axis="figure.xAxis"
      :y-axis="figure.yAxis"
      :log-y="figure.logY"
    >
      <span class="title truncated">{{ figure.title }}</span>
      <template #actions><slot name="actions" /></template>
    </LinePlot>
    <template v-else>
      <figcaption class="row">
        <span class="title truncated">{{ figure.title }}</span>
        <slot name="actions" />
      </figcaption>
      <DataTable
        v-if="figure.kind === 'table'"
        :label="figure.title"
        :columns="figure.columns"
        :rows="figure.rows"
      />
      <div v-else class="frame">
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
    </template>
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
  flex: auto;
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
