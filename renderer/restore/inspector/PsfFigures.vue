<script setup lang="ts">
import { computed } from 'vue';
import { call } from '../../api/client';
import { useAnswer } from '../../api/use-answer';
import FigureView from '../../plots/FigureView.vue';
import { useSession } from '../../stores/session';
import { useDraft } from '../state/draft';

const props = defineProps<{ psf?: string }>();
const draft = useDraft();
const session = useSession();

const { value: answer } = useAnswer(
  () => {
    const { operation = '', inputs = {} } = draft.current ?? {};
    const files = inputs.psf ? { data: inputs.data, psf: inputs.psf } : undefined;
    if (!draft.data || !(files ?? props.psf)) return undefined;
    const parameters: Record<string, string> = files || !props.psf ? {} : { psf: props.psf };
    const request = { operation, parameters, inputs: files ?? { data: inputs.data } };
    return { request, file: session.find(inputs.psf) };
  },
  ({ request }) => call('draft.psf', request),
  () => draft.current?.inputs.data,
);
const figures = computed(() =>
  answer.value?.map((figure) => {
    if (figure.kind === 'plot') return { ...figure, yAxis: { label: '' } };
    return figure.id === 'psf' ? { ...figure, title: 'PSF' } : figure;
  }),
);
</script>

<template>
  <div v-if="figures?.length" class="figures" :class="figures[0].kind">
    <FigureView v-for="figure in figures" :key="figure.id" :figure="figure" />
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
