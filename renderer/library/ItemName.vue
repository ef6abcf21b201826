<script setup lang="ts">
import { computed } from 'vue';
import { partsOfName } from '../../main/api/display';

const props = defineProps<{ name: string }>();
/** Where a result's name is too long, its source is cut and its method stays in sight. */
const parts = computed(() => partsOfName(props.name));
</script>

<template>
  <span v-if="parts" class="name parted">
    <span class="truncated">{{ `${parts.source} · ` }}</span>
    <span class="clamped">{{ parts.rest }}</span>
  </span>
  <span v-else class="name clamped">{{ name }}</span>
</template>

<style scoped>
.name {
  line-height: 1.25;
  text-align: left;
}

.parted {
  display: flex;
  flex-wrap: wrap;
  column-gap: 0.3em;
}

.clamped {
  display: -webkit-box;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
  overflow-wrap: anywhere;
}
</style>
