<script setup lang="ts">
import { FilePlus2, FileWarning, Focus, LoaderCircle } from 'lucide-vue-next';
import { computed } from 'vue';
import { TILE_SIDE } from '../../../main/api/data-view';
import AppButton from '../../controls/AppButton.vue';
import DataTable from '../../controls/DataTable.vue';
import EmptyState from '../../controls/EmptyState.vue';
import { remove } from '../../library/actions';
import FileActions from '../../library/FileActions.vue';
import WorkInProgress from '../../plots/WorkInProgress.vue';
import ExampleGrid from '../../shell/ExampleGrid.vue';
import { useCatalogue } from '../../stores/catalogue';
import { useSession } from '../../stores/session';
import { useShell } from '../../stores/shell';
import { useStatus } from '../../stores/status';
import { markedThing } from '../inspector/psf-text';
import { useDraft } from '../state/draft';
import { useLayers } from '../state/layers';
import { useScene } from '../state/scene';
import { useSections } from '../state/sections';
import { useSubject } from '../state/subject';
import { useViewer } from '../state/viewer';
import ArrayChooser from './ArrayChooser.vue';
import FrameScrubber from './FrameScrubber.vue';
import PictureStage from './PictureStage.vue';
import SpectrumStage from './SpectrumStage.vue';
import StackSliders from './StackSliders.vue';

const { reworded } = useCatalogue();
const [layers, scene, subject, viewer] = [useLayers(), useScene(), useSubject(), useViewer()];
const [session, shell, status] = [useSession(), useShell(), useStatus()];
const draft = useDraft();

const forming = computed(() => status.activities.find(({ figure }) => figure));
const sections = useSections();

const view = computed(() => scene.after?.view);
const table = computed(() => {
  const { names = [], columns = [] } = view.value?.table ?? {};
  return {
    columns: columns.map((_, index) => names[index] || `Column ${index + 1}`),
    rows: Array.from(columns[0] ?? [], (_, row) => columns.map((column) => column[row])),
  };
});
const isReading = computed(() => subject.pending && subject.current?.id !== session.selectedId);
const isPartlyPreviewed = computed(() => {
  const { width = 0, height = 0 } = viewer.visible ?? {};
  return scene.previewed?.whole === false && Math.max(width, height) > TILE_SIDE;
});
const hint = computed(() => {
  if (isReading.value) return `Reading ${session.selected?.name}…`;
  if (viewer.tool === 'mark' && markedThing(draft) === 'edge')
    return 'Click a straight edge between two plain areas';
  if (viewer.tool === 'mark')
    return `Click a lone, unsaturated ${view.value?.spectrum ? 'line' : 'star or bead'}`;
  if (isPartlyPreviewed.value) return 'Only the outlined part is previewed; zoom in on it';
  return (layers.failure ?? sections.failure)?.message;
});
</script>

<template>
  <div class="stage" :aria-busy="subject.pending">
    <PictureStage v-if="view?.picture" />
    <SpectrumStage v-else-if="view?.spectrum" :spectrum="view.spectrum" />
    <DataTable v-else-if="view?.table" class="grow" label="The table's first rows" v-bind="table" />
    <ArrayChooser
      v-else-if="subject.item?.kind === 'source' && subject.current?.failure?.choices"
      :item="subject.item"
      :choices="subject.current.failure.choices"
    />
    <EmptyState
      v-else-if="subject.current?.failure"
      role="alert"
      :icon="FileWarning"
      :title="`${subject.item?.name} cannot be read`"
      :text="reworded(subject.current.failure.message)"
    >
      <FileActions v-if="subject.item" :item="subject.item" />
      <AppButton @click="status.attempt(() => remove([subject.item ?? []].flat()))"
        >Remove it</AppButton
      >
    </EmptyState>
    <WorkInProgress v-else-if="forming" class="forming" :activity="forming" />
    <EmptyState
      v-else-if="isReading || status.activities.length > 0"
      :icon="LoaderCircle"
      text="Getting it ready…"
    />
    <div v-else class="welcome">
      <EmptyState
        :icon="Focus"
        title="Drop a file here to begin"
        text="A blurred image or spectrum, a stack of frames, or a list of coefficients: TIFF, FITS, PNG, JPEG, SER, AVI, CSV, SPE, SIF, SPC, WDF, MATLAB, HDF5 and more."
      >
        <AppButton variant="primary" :icon="FilePlus2" @click="shell.perform('open-files')">
          Choose files
        </AppButton>
      </EmptyState>
      <h2 class="muted small">Or try an example</h2>
      <ExampleGrid />
    </div>
    <p v-if="hint && view" class="hint small" :class="{ late: isReading }">{{ hint }}</p>
  </div>
  <StackSliders v-if="sections.isOn" />
  <FrameScrubber v-else-if="scene.frameCount > 1" :count="scene.frameCount" />
</template>

<style scoped>
/* Stretched over a wide window, a few columns are too far apart to read across. */
.stage :deep(table) {
  width: auto;
  min-width: min(100%, 320px);
}

.stage {
  position: relative;
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}

.stage > .forming {
  --figure-height: 220px;

  gap: 24px;
  width: min(480px, 100%);
  margin: auto;
}

.welcome {
  display: grid;
  gap: 10px;
  width: min(720px, 100%);
  margin: auto;
  padding: 20px 28px;
  overflow-y: auto;
}

.welcome > h2 {
  font-weight: 600;
}

.hint {
  position: absolute;
  top: 8px;
  left: 50%;
  padding: 4px 12px;
  border-radius: 12px;
  background: var(--accent-solid);
  color: var(--on-accent);
  pointer-events: none;
  translate: -50%;
}

/* Most items are read at once, and should not flash a message. */
.late {
  animation: appear 0s 0.3s backwards;
}

@keyframes appear {
  from {
    visibility: hidden;
  }
}
</style>
