<script setup lang="ts">
import { computed, watch } from 'vue';
import type { Camera, Point } from '../../viewer/camera';
import ImagePane from '../../viewer/ImagePane.vue';
import type { Gesture } from '../../viewer/use-gestures';
import { markedThing } from '../inspector/psf-text';
import { useDraft } from '../state/draft';
import { useLayers } from '../state/layers';
import { usePlace } from '../state/place';
import { useScene } from '../state/scene';
import { useSections } from '../state/sections';
import { useTables } from '../state/tables';
import { useViewer, type Tool } from '../state/viewer';
import MarkOverlay from './MarkOverlay.vue';
import SectionLines from './SectionLines.vue';
import SectionPanes from './SectionPanes.vue';
import ShapeOverlay from './ShapeOverlay.vue';

const [draft, layers, scene, viewer] = [useDraft(), useLayers(), useScene(), useViewer()];
const [place, sections, tables] = [usePlace(), useSections(), useTables()];

const GESTURES: Record<Tool, Gesture> = { pan: 'pan', line: 'drag', region: 'drag', mark: 'click' };

const isFourier = computed(() => layers.rendering === 'fourier');
const hasSides = computed(() => sections.isOn && layers.rendering === 'image');
const panes = computed(() => {
  const { all } = layers;
  const byLayout = {
    split: [all],
    side: all.map((layer) => [layer]),
    before: [all.slice(0, 1)],
    after: [all.slice(-1)],
  };
  return byLayout[viewer.layout];
});

function draw(from: Point, to: Point): void {
  if (viewer.tool === 'mark') {
    viewer.tool = 'pan';
    draft.choose('psf', { value: `${markedThing(draft)}:${to.x},${to.y}` });
  } else if (viewer.tool === 'line') {
    viewer.line = [from, to];
  } else {
    const [left, top] = [Math.min(from.x, to.x), Math.min(from.y, to.y)];
    viewer.region = {
      left,
      top,
      width: Math.abs(to.x - from.x) + 1,
      height: Math.abs(to.y - from.y) + 1,
    };
  }
}

function follow(camera: Camera): void {
  viewer.camera = camera;
  const visible = isFourier.value ? viewer.visible : camera.visibleRegion();
  if (JSON.stringify(visible) !== JSON.stringify(viewer.visible)) viewer.visible = visible;
}

/** Centres the picked row's mark, unless it is in sight already. */
function showChosen(index: number | undefined): void {
  const { pose, visible } = viewer;
  if (index === undefined || !pose || !visible) return;
  const { x, y = 0 } = tables.marks[index];
  const { left, top, width, height } = visible;
  const isSeen = x >= left && x < left + width && y >= top && y < top + height;
  if (!isSeen) viewer.pose = { ...pose, x: x + 0.5, y: y + 0.5 };
}

watch(() => tables.chosen, showChosen);
</script>

<template>
  <div class="panes">
    <SectionPanes v-for="(shown, index) in panes" :key="index" :shown="shown" :has-sides="hasSides">
      <ImagePane
        v-slot="{ camera }"
        v-model:cursor="viewer.cursor"
        v-model:split="viewer.split"
        :pose="isFourier ? viewer.fourierPose : viewer.pose"
        :image="layers.image"
        :layers="shown"
        :gesture="isFourier ? 'pan' : GESTURES[viewer.tool]"
        :pixel-size="scene.after?.view.metadata.pixelSize"
        :hide-scale="isFourier"
        @update:pose="viewer.moveTo"
        @draw="draw"
        @view="follow"
      >
        <MarkOverlay v-if="!isFourier && viewer.tool === 'pan'" :camera="camera" />
        <ShapeOverlay v-if="!isFourier" :camera="camera" />
        <SectionLines
          v-if="hasSides"
          :camera="camera"
          :crossing="{ x: place.point.x + 0.5, y: place.point.y + 0.5 }"
        />
      </ImagePane>
    </SectionPanes>
  </div>
</template>

<style scoped>
.panes {
  display: flex;
  flex: 1;
  gap: 1px;
  min-height: 0;
  background: var(--border-strong);
}
</style>
