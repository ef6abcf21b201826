<script setup lang="ts">
import type { Figure } from '../../../main/api/types';
import FigureView from '../../plots/FigureView.vue';

defineProps<{ figures: readonly Figure[] }>();

/** The inspector is narrow, so these go without their longer words. */
function shortened(figure: Figure): Figure {
  if (figure.kind === 'plot') return { ...figure, yAxis: { label: '' } };
  return { ...figure, title: figure.title.replace('Point spread function', 'PSF') };
}
</script>

<template>
  <div class="figures" :class="figures[0].kind">
    <FigureView v-for="figure in figures" :key="figure.id" :figure="shortened(figure)" />
  </div>
</template>

<style scoped>
.figures {
  --figure-height: 116px;

  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 8px;
}

.figures.plot {
  --figure-height: 112px;

  grid-template-columns: minmax(0, 1fr);
}

.figures :deep(.title) {
  color: var(--text-muted);
  font-size: var(--text-small);
  font-weight: 400;
}

.figures :deep(.frame) {
  overflow: hidden;
  border-radius: 4px;
  background: #000004;
}

.figures :deep(.legend > :not(.title)) {
  display: none;
}
</style>
