<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { Size } from '../../../main/api/types';
import type { Point, Pose } from '../../viewer/camera';
import ImagePane from '../../viewer/ImagePane.vue';
import type { Layer } from '../../viewer/layer';
import { useLayers } from '../state/layers';
import { usePlace } from '../state/place';
import { useSections } from '../state/sections';
import { useViewer } from '../state/viewer';
import SectionLines from './SectionLines.vue';

type Side = 'xz' | 'yz';

/** The slot is the XY pane, and `shown` its layers. The side views follow its pose and its divider. */
const props = defineProps<{ shown: readonly Layer[]; hasSides: boolean }>();
const [layers, place, sections, viewer] = [useLayers(), usePlace(), useSections(), useViewer()];

const SIDES: readonly Side[] = ['yz', 'xz'];
/** A side view's share of the room, beside that of the XY pane. */
const SHARE = { least: 0.25, most: 2 };
/** A press that moves further than this, in CSS pixels, is a drag. */
const CLICK_SLACK = 4;

/** In pixels of the XY view. */
const depth = computed(() => (place.axes?.slices ?? 1) * sections.aspect);
const middleDepth = ref<number>();
let pressed: Point | undefined;

const tracks = computed(() => {
  const { width, height } = sections.sizeOf('xy');
  const track = (side: number): string =>
    `minmax(0, 1fr) minmax(0, ${Math.min(Math.max(depth.value / side, SHARE.least), SHARE.most)}fr)`;
  return { gridTemplateColumns: track(width), gridTemplateRows: track(height) };
});

function imageOf(side: Side): Size {
  return { ...sections.sizeOf(side), [side === 'xz' ? 'height' : 'width']: depth.value };
}

function layersOf(side: Side): Layer[] {
  const all = sections.layersOf(side) ?? [];
  return props.shown.flatMap((layer) => {
    const own = all[layers.all.findIndex((one) => one === layer)];
    return own
      ? { ...own, label: `${side.toUpperCase()} · ${own.label}`, appearance: layer.appearance }
      : [];
  });
}

function poseOf(side: Side): Pose | undefined {
  const pose = viewer.camera?.pose;
  return pose && { ...pose, [side === 'xz' ? 'y' : 'x']: middleDepth.value ?? depth.value / 2 };
}

function follow(side: Side, pose: Pose | undefined): void {
  const shared = viewer.camera?.pose;
  if (!pose || !shared) return viewer.moveTo(undefined);
  middleDepth.value = side === 'xz' ? pose.y : pose.x;
  viewer.moveTo(side === 'xz' ? { ...pose, y: shared.y } : { ...pose, x: shared.x });
}

function crossingIn(side: Side): Point {
  const z = (place.place.z + 0.5) * sections.aspect;
  return side === 'xz' ? { x: place.point.x + 0.5, y: z } : { x: z, y: place.point.y + 0.5 };
}

function pick(side: Side, { x, y }: Point): void {
  const z = Math.floor(((side === 'xz' ? y : x) + 0.5) / sections.aspect);
  place.point = { ...place.point, ...(side === 'xz' ? { x } : { y }) };
  place.move({ z: Math.min(z, (place.axes?.slices ?? 1) - 1) });
}

function press({ clientX: x, clientY: y }: PointerEvent): void {
  pressed = { x, y };
}

/** A drag in the XY pane moves the picture, and a click moves the sections. */
function release({ clientX, clientY }: PointerEvent): void {
  const isClick = pressed && Math.hypot(clientX - pressed.x, clientY - pressed.y) < CLICK_SLACK;
  if (isClick && props.hasSides && viewer.tool === 'pan' && viewer.cursor)
    place.point = viewer.cursor;
  pressed = undefined;
}

watch(
  () => viewer.pose,
  (pose) => pose || (middleDepth.value = undefined),
);
</script>

<template>
  <div class="sections" :style="hasSides ? tracks : undefined">
    <div class="main" @pointerdown="press" @pointerup="release"><slot /></div>
    <ImagePane
      v-for="side in hasSides ? SIDES : []"
      :key="side"
      v-slot="{ camera }"
      v-model:split="viewer.split"
      :pose="poseOf(side)"
      :image="imageOf(side)"
      :layers="layersOf(side)"
      gesture="click"
      hide-scale
      @update:pose="follow(side, $event)"
      @draw="pick(side, $event)"
    >
      <SectionLines :camera="camera" :crossing="crossingIn(side)" />
    </ImagePane>
    <p v-if="hasSides" class="corner muted small numeric">
      <template v-if="place.projected">The brightest voxel along each line of sight</template>
      <template v-else
        >x {{ place.point.x }}, y {{ place.point.y }}, slice {{ place.place.z + 1 }}</template
      >
    </p>
  </div>
</template>

<style scoped>
.sections {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  gap: 1px;
  min-width: 0;
}

.main {
  display: flex;
}

.corner {
  display: grid;
  place-items: center;
  padding: 8px;
  overflow: hidden;
  background: var(--stage);
  text-align: center;
}
</style>
