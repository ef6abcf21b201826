<script setup lang="ts">
import { computed, useTemplateRef, watch, watchPostEffect } from 'vue';
import { scaleBar } from '../../main/api/display';
import type { Metadata, Size } from '../../main/api/types';
import { useSize } from '../controls/use-size';
import { Camera, type Point, type Pose } from './camera';
import { paintLayer, type Layer } from './layer';
import SplitHandle from './SplitHandle.vue';
import { useGestures, type Gesture } from './use-gestures';

const props = defineProps<{
  image: Size;
  /** One layer, or two to show left and right of a divider. */
  layers: readonly Layer[];
  gesture?: Gesture;
  pixelSize?: Metadata['pixelSize'];
  hideScale?: boolean;
}>();
const emit = defineEmits<{ draw: [from: Point, to: Point]; view: [camera: Camera] }>();
/** Panes that share a pose and a cursor are linked. */
const pose = defineModel<Pose>('pose');
const cursor = defineModel<Point>('cursor');
const split = defineModel<number>('split', { default: 0.5 });

const LONGEST_BAR = 110;

const canvas = useTemplateRef('canvas');
const size = useSize(useTemplateRef('pane'));
const camera = computed(() => new Camera(props.image, size.value, pose.value));
const bar = computed(() => scaleBar(LONGEST_BAR / camera.value.pose.scale, props.pixelSize));
const gestures = useGestures({
  camera,
  pose,
  cursor,
  gesture: () => props.gesture ?? 'pan',
  draw: (from, to) => emit('draw', from, to),
});

watch(camera, (moved) => size.value.width > 0 && emit('view', moved));

watchPostEffect(() => {
  const context = canvas.value?.getContext('2d');
  const { width, height } = size.value;
  if (!context || width === 0) return;
  const [across, down] = [width, height].map((side) => Math.round(side * devicePixelRatio));
  // Setting a size, even the same one, allocates the canvas anew.
  if (context.canvas.width !== across) context.canvas.width = across;
  if (context.canvas.height !== down) context.canvas.height = down;
  context.reset();
  context.scale(devicePixelRatio, devicePixelRatio);
  const edges = props.layers.length > 1 ? [0, Math.round(split.value * width), width] : [0, width];
  props.layers.forEach((layer, index) => {
    paintLayer(context, camera.value, layer, [edges[index], edges[index + 1]]);
  });
});
</script>

<template>
  <div
    ref="pane"
    class="pane"
    :class="gesture ?? 'pan'"
    tabindex="0"
    role="application"
    :aria-label="`Image: ${layers.map(({ label }) => label).join(' and ')}`"
    v-on="gestures"
  >
    <canvas ref="canvas" :style="{ width: `${size.width}px`, height: `${size.height}px` }" />
    <slot :camera="camera" />
    <SplitHandle v-if="layers.length > 1" v-model="split" />
    <div class="labels small">
      <span v-for="(layer, index) in layers" :key="index" class="tag truncated">
        {{ layer.label }}
      </span>
    </div>
    <div v-if="!hideScale && size.width > 0" class="scale tag small numeric">
      <i :style="{ width: `${bar.pixels * camera.pose.scale}px` }" />{{ bar.label }}
    </div>
  </div>
</template>

<style scoped>
.pane {
  position: relative;
  flex: 1;
  min-width: 0;
  min-height: 0;
  overflow: hidden;
  outline: none;
  background: var(--stage);
  cursor: crosshair;
  touch-action: none;
  user-select: none;
}

.pane:focus-visible::after {
  position: absolute;
  inset: 0;
  border: 2px solid var(--accent);
  content: '';
  pointer-events: none;
}

.pan:active {
  cursor: grabbing;
}

canvas {
  position: absolute;
}

.labels {
  position: absolute;
  inset: 8px 8px auto;
  display: flex;
  gap: 24px;
  justify-content: space-between;
  pointer-events: none;
}

.tag {
  padding: 2px 8px;
  border-radius: 4px;
  background: var(--overlay);
  color: var(--on-overlay);
  font-weight: 500;
}

.scale {
  position: absolute;
  bottom: 8px;
  left: 8px;
  display: flex;
  gap: 7px;
  align-items: center;
  pointer-events: none;
}

.scale i {
  height: 3px;
  background: currentcolor;
}
</style>
