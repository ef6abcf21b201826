<script setup lang="ts">
import { computed } from 'vue';
import type { Region, Size } from '../../../main/api/types';
import type { Camera, Point } from '../../viewer/camera';
import { splitPsf } from '../inspector/psf-text';
import { useDraft } from '../state/draft';
import { useScene } from '../state/scene';
import { useViewer } from '../state/viewer';

const props = defineProps<{ camera: Camera }>();
const [draft, scene, viewer] = [useDraft(), useScene(), useViewer()];

const middleOf = ({ x, y }: Point): Point => props.camera.toPane({ x: x + 0.5, y: y + 0.5 });

function boxOf({ left, top, width, height }: Region): Point & Size {
  const { scale } = props.camera.pose;
  return {
    ...props.camera.toPane({ x: left, y: top }),
    width: width * scale,
    height: height * scale,
  };
}

const ends = computed(() => viewer.line?.map(middleOf));
const previewed = computed(() =>
  scene.previewed?.whole === false ? scene.previewed.view.picture?.overview.region : undefined,
);
const star = computed(() => {
  const { name, words } = splitPsf(String(draft.current?.parameters.psf ?? ''));
  const [x, y] = words.map(Number);
  return name === 'star' && Number.isFinite(x + y) ? middleOf({ x, y }) : undefined;
});
/** It shows the keyboard's cursor, and the same pixel in a linked pane. */
const cross = computed(() =>
  viewer.cursor && (viewer.tool !== 'pan' || viewer.layout === 'side')
    ? middleOf(viewer.cursor)
    : undefined,
);
</script>

<template>
  <svg class="shapes" aria-hidden="true">
    <template v-if="ends">
      <line :x1="ends[0].x" :y1="ends[0].y" :x2="ends[1].x" :y2="ends[1].y" />
      <circle class="start" :cx="ends[0].x" :cy="ends[0].y" r="3" />
    </template>
    <rect v-if="previewed" class="previewed" v-bind="boxOf(previewed)" />
    <rect v-if="viewer.region" v-bind="boxOf(viewer.region)" />
    <circle v-if="star" :cx="star.x" :cy="star.y" r="11" />
    <path v-if="cross" :d="`M${cross.x - 8} ${cross.y}h5m6 0h5m-8 -8v5m0 6v5`" />
  </svg>
</template>

<style scoped>
.shapes {
  position: absolute;
  width: 100%;
  height: 100%;
  pointer-events: none;
}

.shapes * {
  filter: drop-shadow(0 0 1px #000);
  fill: none;
  stroke: var(--marker);
  stroke-width: 1.5;
}

.shapes .previewed {
  filter: none;
  stroke: var(--accent);
  stroke-dasharray: 5 4;
}

.shapes .start {
  fill: var(--marker);
}
</style>
