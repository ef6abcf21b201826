<script setup lang="ts">
import { computed } from 'vue';
import { fullLevels } from '../../../main/api/display';
import LevelsEditor from '../../viewer/LevelsEditor.vue';
import { unionOf, useLayers } from '../state/layers';
import { useScene } from '../state/scene';
import { useViewer } from '../state/viewer';

const [layers, scene, viewer] = [useLayers(), useScene(), useViewer()];
const look = computed(() => layers.all[layers.all.length - 1].appearance);
const rasters = computed(() => layers.bare.map(({ tiles }) => tiles[tiles.length - 1].raster));
const range = computed(() => {
  const stated = scene.sides.flatMap(({ view }) => view.picture?.range ?? []);
  const isImage = layers.rendering === 'image';
  return unionOf(isImage ? stated : rasters.value.map(({ channels }) => fullLevels(channels)));
});
</script>

<template>
  <LevelsEditor
    v-model:levels="viewer.levels"
    v-model:colour-map="viewer.colourMap"
    v-model:log="viewer.log"
    :rasters="rasters"
    :range="range"
    :look="look"
  />
</template>
