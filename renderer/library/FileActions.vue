<script setup lang="ts">
import type { Item } from '../../main/api/session';
import { call } from '../api/client';
import { useAnswer } from '../api/use-answer';
import AppButton from '../controls/AppButton.vue';
import { useStatus } from '../stores/status';
import { fileEntries } from './actions';

const props = defineProps<{ item: Item }>();
const { attempt } = useStatus();
const { value: state } = useAnswer(
  () => (props.item.kind === 'source' ? props.item : undefined),
  ({ id }) => call('source.inspect', { id }),
);
</script>

<template>
  <AppButton
    v-for="{ label, perform } in fileEntries(item, state)"
    :key="label"
    @click="attempt(perform)"
    >{{ label }}</AppButton
  >
</template>
