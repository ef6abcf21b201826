<script setup lang="ts">
import { Layers, Table2, TriangleAlert } from 'lucide-vue-next';
import { computed, watchEffect } from 'vue';
import type { Item } from '../../main/api/session';
import RasterCanvas from '../plots/RasterCanvas.vue';
import { useCatalogue } from '../stores/catalogue';
import { describeShape } from './describe';
import ItemName from './ItemName.vue';
import { revisionOf, useLibrary } from './store';

const { reworded } = useCatalogue();
const props = defineProps<{ item: Item; depth: number; selected: boolean }>();
const library = useLibrary();

const INDENT = 11;
const DEEPEST = 3;

const answer = computed(() => library.thumbnails.get(revisionOf(props.item)));
const problem = computed(() => (answer.value?.ok === false ? answer.value.failure : undefined));
const thumbnail = computed(() => (answer.value?.ok ? answer.value.value : undefined));
const caption = computed(() => {
  if (thumbnail.value) return describeShape(thumbnail.value.shape, thumbnail.value.isZStack);
  if (!problem.value) return 'Reading…';
  if (problem.value.choices) return 'Choose an array';
  return props.item.kind === 'capture' ? 'No frames to show' : 'Cannot be read';
});
const trace = computed(() =>
  thumbnail.value?.trace?.map((y, i, all) => `${i / (all.length - 1 || 1)},${1 - y}`).join(' '),
);

watchEffect(() => library.loadThumbnail(props.item));
</script>

<template>
  <div
    class="item row"
    role="option"
    :aria-selected="selected"
    :title="problem ? reworded(problem.message) : item.name"
    :style="{ marginLeft: `${INDENT * Math.min(depth, DEEPEST)}px` }"
  >
    <span class="thumbnail" aria-hidden="true">
      <RasterCanvas v-if="thumbnail?.raster" :raster="thumbnail.raster" label="" />
      <svg v-else-if="trace" class="trace" viewBox="-0.1 -0.2 1.2 1.4" preserveAspectRatio="none">
        <polyline :points="trace" />
      </svg>
      <Table2 v-else-if="thumbnail" :size="18" />
      <Layers v-else-if="problem?.choices" :size="18" />
      <TriangleAlert v-else-if="problem" :size="18" class="problem" />
    </span>
    <span class="grow">
      <ItemName class="title" :name="item.name" />
      <span class="truncated muted small numeric">{{ caption }}</span>
    </span>
  </div>
</template>

<style scoped>
.item {
  gap: 9px;
  padding: 4px;
  border-radius: var(--radius);
  cursor: pointer;
  user-select: none;
}

.item:hover {
  background: var(--hover);
}

.item[aria-selected='true'] {
  background: var(--accent-soft);
}

.truncated {
  display: block;
}

.title {
  font-size: 12.5px;
  font-weight: 500;
}

.thumbnail {
  display: flex;
  flex: none;
  align-items: center;
  justify-content: center;
  width: 38px;
  height: 38px;
  overflow: hidden;
  border-radius: 4px;
  background: var(--sunken);
  color: var(--text-muted);
}

.thumbnail canvas {
  object-fit: cover;
  image-rendering: auto;
}

.trace {
  width: 100%;
  height: 100%;
}

.trace polyline {
  fill: none;
  stroke: var(--series-1);
  vector-effect: non-scaling-stroke;
}

.problem {
  color: var(--warning);
}
</style>
