<script setup lang="ts">
import { Layers } from 'lucide-vue-next';
import type { Failure } from '../../../main/api/failure';
import type { Item } from '../../../main/api/session';
import { call } from '../../api/client';
import AppButton from '../../controls/AppButton.vue';
import EmptyState from '../../controls/EmptyState.vue';
import { useStatus } from '../../stores/status';

const props = defineProps<{
  item: Extract<Item, { kind: 'source' }>;
  choices: NonNullable<Failure['choices']>;
}>();
const { attempt } = useStatus();

function choose(variable: string): void {
  const { id, source } = props.item;
  void attempt(() => call('source.configure', { id, options: { ...source.options, variable } }));
}
</script>

<template>
  <EmptyState :icon="Layers" :title="`Choose an array of ${item.name}`">
    <ul>
      <li v-for="{ value, detail } in choices" :key="value">
        <AppButton @click="choose(value)">{{ value }} {{ detail }}</AppButton>
      </li>
    </ul>
  </EmptyState>
</template>

<style scoped>
ul {
  display: grid;
  gap: 4px;
  max-height: 50vh;
  margin: 0;
  padding: 4px;
  overflow-y: auto;
  list-style: none;
}

li {
  display: grid;
}
</style>
