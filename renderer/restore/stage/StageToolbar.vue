<script setup lang="ts">
import {
  Columns2,
  Download,
  Hand,
  ImageDown,
  Maximize,
  PanelLeft,
  PanelRight,
  Slash,
  SquareDashed,
  SquareSplitHorizontal,
  ZoomIn,
  ZoomOut,
} from 'lucide-vue-next';
import { computed } from 'vue';
import AppButton from '../../controls/AppButton.vue';
import SegmentedControl from '../../controls/SegmentedControl.vue';
import { useCommand, useShell } from '../../stores/shell';
import { trueScale } from '../../viewer/camera';
import { useScene } from '../state/scene';
import { useViewer } from '../state/viewer';
import { useViewerKeys } from './use-viewer-keys';

const [scene, shell, viewer] = [useScene(), useShell(), useViewer()];

const LAYOUTS = [
  { value: 'split', label: 'Split', icon: SquareSplitHorizontal, hint: 'Split (S)' },
  { value: 'side', label: 'Side by side', icon: Columns2, hint: 'Side by side (S)' },
  { value: 'before', label: 'Before only', icon: PanelLeft, hint: 'Before only (B)' },
  { value: 'after', label: 'After only', icon: PanelRight, hint: 'After only (B)' },
] as const;

const CURVES = [
  { value: 'split', label: 'Both' },
  { value: 'before', label: 'Before' },
  { value: 'after', label: 'After' },
] as const;

const TOOLS = [
  { value: 'pan', label: 'Pan', icon: Hand, hint: 'Pan (H)' },
  { value: 'line', label: 'Line profile', icon: Slash, hint: 'Line profile (L)' },
  { value: 'region', label: 'Region', icon: SquareDashed, hint: 'Region of interest (R)' },
] as const;

const view = computed(() => scene.after?.view);
const percent = computed(() => Math.round((100 * (viewer.camera?.pose.scale ?? 1)) / trueScale()));

function showTruePixels(): void {
  if (viewer.camera) viewer.moveTo({ ...viewer.camera.pose, scale: trueScale() });
}

useViewerKeys();
useCommand('zoom-fit', () => viewer.moveTo(undefined));
useCommand('zoom-actual', showTruePixels);
</script>

<template>
  <div class="toolbar row" :class="{ crowded: scene.before && scene.hasMean }">
    <template v-if="view?.picture">
      <SegmentedControl v-model="viewer.tool" label="Tool" :options="TOOLS" />
      <select v-model="viewer.rendering" aria-label="View" title="View (V)">
        <option value="image">Image</option>
        <option value="fourier">Fourier</option>
        <option value="edges">Edges</option>
        <option value="residual" :disabled="!scene.hasResidual">Residual</option>
      </select>
      <SegmentedControl
        v-if="scene.before"
        v-model="viewer.layout"
        label="Comparison"
        :options="LAYOUTS"
      />
      <select
        v-if="scene.before && scene.hasMean"
        v-model="viewer.showsMean"
        class="before"
        aria-label="Before"
        title="Show one real frame as “before”, or the mean of the frames"
      >
        <option :value="false">Frame</option>
        <option :value="true">Mean</option>
      </select>
      <span class="grow" />
      <div class="zoom row">
        <AppButton
          class="step"
          variant="quiet"
          :icon="ZoomOut"
          label="Zoom out"
          @click="viewer.moveTo(viewer.camera?.stepped(-1))"
        />
        <AppButton
          class="percent numeric"
          variant="quiet"
          title="True pixels"
          @click="showTruePixels"
        >
          {{ percent }}%
        </AppButton>
        <AppButton
          class="step"
          variant="quiet"
          :icon="ZoomIn"
          label="Zoom in"
          @click="viewer.moveTo(viewer.camera?.stepped(1))"
        />
        <AppButton variant="quiet" :icon="Maximize" label="Fit" @click="viewer.moveTo(undefined)" />
      </div>
    </template>
    <template v-else-if="view?.spectrum">
      <SegmentedControl
        v-if="scene.before"
        label="Comparison"
        :options="CURVES"
        :model-value="viewer.layout === 'side' ? 'split' : viewer.layout"
        @update:model-value="viewer.layout = $event"
      />
      <AppButton variant="quiet" :pressed="viewer.log" @click="viewer.log = !viewer.log"
        >Log scale</AppButton
      >
      <span class="grow truncated muted small"
        >Drag or scroll to zoom; double-click to see it all.</span
      >
    </template>
    <span v-else class="grow" />
    <AppButton
      v-if="view?.picture || view?.spectrum"
      variant="quiet"
      :icon="ImageDown"
      label="Export the view as a figure"
      @click="shell.perform('export-figure')"
    />
    <AppButton
      :icon="Download"
      :disabled="!view"
      title="Export"
      @click="shell.perform('export-result')"
    >
      <span class="spared">Export</span>
    </AppButton>
  </div>
</template>

<style scoped>
.toolbar {
  flex: none;
  flex-wrap: wrap;
  gap: 6px;
  min-height: 41px;
  padding: 6px 8px;
  border-bottom: 1px solid var(--border);
  container-type: inline-size;
}

select {
  flex: none;
  width: 92px;
}

.before {
  width: 76px;
}

.zoom {
  gap: 0;
}

.zoom .percent {
  width: 50px;
  padding: 0;
}

/* The choice of "before" takes the room of these sooner. */
@container (width < 700px) {
  .crowded .zoom .step {
    display: none;
  }
}

@container (width < 640px) {
  .crowded .zoom .percent {
    display: none;
  }

  .crowded .spared {
    position: absolute;
    opacity: 0;
    font-size: 0;
  }
}

@container (width < 626px) {
  .zoom .step {
    display: none;
  }
}

@container (width < 556px) {
  .zoom .percent {
    display: none;
  }
}
</style>
