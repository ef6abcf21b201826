<script setup lang="ts">
import { Maximize2 } from 'lucide-vue-next';
import { computed, shallowRef } from 'vue';
import type { Figure } from '../../../main/api/types';
import AppButton from '../../controls/AppButton.vue';
import FactList from '../../controls/FactList.vue';
import ModalDialog from '../../controls/ModalDialog.vue';
import NoticeLine from '../../controls/NoticeLine.vue';
import FigureView from '../../plots/FigureView.vue';
import { useCatalogue } from '../../stores/catalogue';
import { PSF_FIGURES } from '../state/psf';
import { useDraft } from '../state/draft';
import { psfParameterOf } from '../state/fitting';
import { useScene } from '../state/scene';
import { useSubject } from '../state/subject';
import { factsOfData, type Fact } from './facts';
import RunFacts from './RunFacts.vue';

const { reworded } = useCatalogue();
const [draft, scene, subject] = [useDraft(), useScene(), useSubject()];

const UNDECLARED_STACK =
  'The frames pass through focus, as a z-stack does; give --voxel to see and restore it in three dimensions.';

const enlarged = shallowRef<Figure>();
/** The dialog shows them all, the one that was asked for first. */
const gallery = computed(() => [...new Set([enlarged.value ?? [], figures.value].flat())]);
const facts = computed((): Fact[] => {
  const paths = subject.item?.kind === 'source' ? subject.item.source.paths.slice(0, 1) : [];
  const origin = paths.map((place): Fact => ['From', place]);
  return [...(scene.after ? factsOfData(scene.after.view) : []), ...origin];
});
const warnings = computed(() => {
  const ofReading = scene.sides.flatMap(({ view }) => view.warnings);
  const missing = subject.current?.failure ? [subject.current.failure.message] : [];
  const told = scene.findings?.warnings ?? [];
  const advice = scene.after?.view.throughFocus && !scene.findings ? [UNDECLARED_STACK] : [];
  return [...new Set([...ofReading, ...missing, ...advice])]
    .filter((text) => !told.includes(text))
    .map(reworded);
});
/** The inspector already shows the PSF, where it has an editor for it. Tables have tabs of their own. */
const figures = computed(() => {
  const hasEditor =
    draft.operation && draft.current && psfParameterOf(draft.operation, draft.current);
  const all = scene.findings?.figures ?? [];
  return all.filter(({ id, kind }) => kind !== 'table' && !(hasEditor && PSF_FIGURES.includes(id)));
});
</script>

<template>
  <div class="details" :class="{ illustrated: figures.length > 0 }">
    <div class="facts stack" tabindex="0" role="group" aria-label="Facts">
      <NoticeLine v-for="warning in warnings" :key="warning" kind="warning">{{
        warning
      }}</NoticeLine>
      <RunFacts
        v-if="scene.findings && scene.operation"
        :operation="scene.operation"
        :findings="scene.findings"
      />
      <FactList v-else :facts="facts" />
    </div>
    <div v-if="figures.length > 0" class="figures" tabindex="0" role="group" aria-label="Figures">
      <FigureView v-for="figure in figures" :key="figure.id" :figure="figure">
        <template #actions>
          <AppButton
            variant="quiet"
            :icon="Maximize2"
            :label="`Enlarge: ${figure.title}`"
            @click="enlarged = figure"
          />
        </template>
      </FigureView>
    </div>
    <ModalDialog v-if="enlarged" class="large" title="Figures" @close="enlarged = undefined">
      <div v-for="figure in gallery" :key="figure.id" class="enlarged">
        <FigureView :figure="figure" />
        <p v-if="figure.caption" class="muted small">{{ figure.caption }}</p>
      </div>
    </ModalDialog>
  </div>
</template>

<style scoped>
.details {
  position: absolute;
  inset: 0;
  display: flex;
}

.details > .facts {
  flex: 1;
  gap: 8px;
  padding: 10px 14px;
  overflow-y: auto;
}

.illustrated > .facts {
  flex: 0 0 clamp(280px, 52%, 480px);
  border-right: 1px solid var(--border);
}

.figures {
  --figure-height: 100%;
  --control-height: 20px;

  display: flex;
  flex: 1;
  gap: 18px;
  padding: 8px 14px 4px;
  overflow: auto hidden;
}

.figures > .plot-figure {
  flex: 1 0 300px;
}

.figures > .picture-figure {
  flex: 0 0 auto;
  min-width: 150px;
  aspect-ratio: 1;
}

.details .large {
  width: min(1000px, 90vw);
}

.enlarged {
  --figure-height: min(380px, 55vh);
}
</style>
