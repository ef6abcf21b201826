<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { READ_LABELS, READ_SECTION } from '../../../main/api/display';
import type { Item } from '../../../main/api/session';
import type { DataKind, Parameter, ReadOptions, Values } from '../../../main/api/types';
import { call } from '../../api/client';
import PanelSection from '../../controls/PanelSection.vue';
import ParameterForm from '../../controls/ParameterForm.vue';
import { useStatus } from '../../stores/status';
import { useSubject } from '../state/subject';

const props = defineProps<{ item: Extract<Item, { kind: 'source' }> }>();
const subject = useSubject();
const status = useStatus();

const TEXT: readonly DataKind[] = ['spectrum', 'table', 'image'];
const STACKS: readonly DataKind[] = ['series', 'image'];
const ALL: readonly DataKind[] = [...TEXT, 'series'];

const OPTIONS: Record<keyof ReadOptions, Parameter & { for: readonly DataKind[] }> = {
  columns: {
    kind: 'text',
    for: TEXT,
    label: READ_LABELS.columns,
    help: 'Of a table: x and y, by number from 1 or by heading. More than one y makes a set.',
    examples: ['1,3', '1,2-'],
  },
  select: {
    kind: 'text',
    for: ALL,
    label: READ_LABELS.select,
    help: 'Of a stack or a set: numbers and ranges from 1, such as 1-20,25 or 1-100:2.',
    examples: ['1-20'],
  },
  channel: {
    kind: 'number',
    for: STACKS,
    label: READ_LABELS.channel,
    help: 'Of a stack with several channels, from 1.',
  },
  voxel: {
    kind: 'text',
    for: ['series'],
    label: READ_LABELS.voxel,
    help: 'Of a z-stack, in µm: the width of a pixel and the spacing of the slices.',
    examples: ['0.1,0.3'],
  },
  variable: {
    kind: 'text',
    for: ALL,
    label: READ_LABELS.variable,
    help: 'Of a MATLAB, HDF5 or NPZ file: a name, or x,y for a spectrum. Of a workbook: the sheet.',
  },
  spectra: {
    kind: 'choice',
    for: ALL,
    label: READ_LABELS.spectra,
    help: 'Takes every row, or every column, as one spectrum of a set.',
    choices: ['rows', 'columns'],
  },
  colour: {
    kind: 'choice',
    for: STACKS,
    label: READ_LABELS.colour,
    help: 'Takes three planes as red, green and blue, and interpolates a Bayer mosaic.',
    choices: ['on', 'off'],
  },
  byteOrder: {
    kind: 'choice',
    for: STACKS,
    label: READ_LABELS.byteOrder,
    help: 'Of a 16-bit SER video that looks like noise.',
    choices: ['little', 'big'],
  },
  decimal: {
    kind: 'choice',
    for: TEXT,
    label: READ_LABELS.decimal,
    help: 'Settles numbers such as 1,234 in a text file.',
    choices: ['point', 'comma'],
  },
  encoding: {
    kind: 'text',
    for: TEXT,
    label: READ_LABELS.encoding,
    help: 'Of a text file whose headings look wrong.',
    examples: ['windows-1251', 'windows-1252', 'utf-8', 'utf-16le'],
  },
};

const open = ref(false);
const values = computed(() => ({ ...props.item.source.options }));
/** All are offered where the file could not be read, since any of them may be the cure. */
const parameters = computed(() => {
  const kind = subject.current?.after?.view.shape.kind;
  const applies = (name: string, kinds: readonly DataKind[]): boolean =>
    !kind || kinds.includes(kind) || name in values.value;
  return Object.fromEntries(
    Object.entries(OPTIONS).filter(([name, one]) => applies(name, one.for)),
  );
});

function change(options: Values): void {
  void status.attempt(() => call('source.configure', { id: props.item.id, options }));
}

watch(
  () => subject.current?.failure,
  (failure) => (open.value ||= failure !== undefined),
  { immediate: true },
);
</script>

<template>
  <PanelSection v-model:open="open" :title="READ_SECTION" foldable>
    <ParameterForm
      :parameters="parameters"
      :model-value="values"
      :failure="subject.current?.failure"
      @update:model-value="change"
    />
  </PanelSection>
</template>
