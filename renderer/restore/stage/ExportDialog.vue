<script setup lang="ts">
import { computed, ref } from 'vue';
import { fileStemOf, formatCount } from '../../../main/api/display';
import type { Depth, ExportFormat } from '../../../main/api/routes/workbench';
import type { Item } from '../../../main/api/session';
import { bridge, call } from '../../api/client';
import { runJob } from '../../api/run-job';
import { useAnswer } from '../../api/use-answer';
import AppButton from '../../controls/AppButton.vue';
import FormField from '../../controls/FormField.vue';
import ModalDialog from '../../controls/ModalDialog.vue';
import NoticeLine from '../../controls/NoticeLine.vue';
import { nameOfAll } from '../../library/actions';
import { useStatus } from '../../stores/status';

const props = defineProps<{ items: readonly Item[]; previewing: boolean }>();
const emit = defineEmits<{ close: [] }>();
const status = useStatus();

const MAX_WARNINGS = 4;
const DEPTH_NAMES: Record<Depth, string> = { 8: '8-bit', 16: '16-bit', 32: '32-bit float' };

const { value: formats, failure } = useAnswer(
  () => ({ id: props.items[0].id }),
  (request) => call('item.formats', request),
);
const formatIndex = ref(0);
const wantedDepth = ref<Depth | ''>('');
const format = computed(() => formats.value?.[formatIndex.value]);
const depth = computed(() => format.value?.depths.find((one) => one === wantedDepth.value));

async function writeOne(item: Item, { name, extensions }: ExportFormat): Promise<string[]> {
  const request = { id: item.id, depth: depth.value };
  const suggested = `${fileStemOf(item.name)}${item.kind === 'result' ? '' : '-copy'}.${extensions[0]}`;
  const output = await bridge.chooseOutput(suggested, [{ name, extensions: [...extensions] }]);
  if (!output) return [];
  const { token } = output;
  const warnings = await runJob('Export', (job) => call('item.export', { ...request, job, token }));
  await bridge.deliver(output);
  status.say(`Exported ${output.name}`);
  return warnings;
}

async function writeAll(items: readonly Item[], { extensions }: ExportFormat): Promise<string[]> {
  const request = { ids: items.map(({ id }) => id), extension: extensions[0], depth: depth.value };
  const output = await bridge.chooseOutputFolder('results');
  if (!output) return [];
  const { token } = output;
  const { written, warnings } = await runJob('Export', (job) =>
    call('items.export', { ...request, job, token }),
  );
  if (written > 0) await bridge.deliver(output);
  status.say(`Exported ${formatCount(written, 'file')} to ${output.name}`);
  return warnings;
}

async function write(): Promise<void> {
  const [{ items }, chosen] = [props, format.value];
  if (!chosen) return;
  emit('close');
  const warnings = await (items.length > 1 ? writeAll(items, chosen) : writeOne(items[0], chosen));
  for (const warning of warnings.slice(0, MAX_WARNINGS)) status.raise('warning', warning);
  if (warnings.length > MAX_WARNINGS)
    status.raise('warning', `There were ${warnings.length} such warnings in all.`);
}
</script>

<template>
  <ModalDialog :title="`Export ${nameOfAll(items)}`" @close="emit('close')">
    <NoticeLine v-if="previewing" kind="warning">
      This exports the item that is selected in the library, not the preview. Run the preview's
      settings first to export those.
    </NoticeLine>
    <FormField v-slot="{ control }" label="Format" :error="failure?.message">
      <select v-bind="control" v-model="formatIndex">
        <option v-for="({ name }, index) in formats" :key="name" :value="index">{{ name }}</option>
      </select>
    </FormField>
    <FormField
      v-if="format && format.depths.length > 1"
      v-slot="{ control }"
      label="Samples"
      help="If values have to be scaled or clipped to fit whole numbers, you are told how."
    >
      <select v-bind="control" v-model="wantedDepth">
        <option value="">Closest to the data</option>
        <option v-for="bits in format.depths" :key="bits" :value="bits">
          {{ DEPTH_NAMES[bits] }}
        </option>
      </select>
    </FormField>
    <template #actions>
      <AppButton variant="primary" :disabled="!format" @click="status.attempt(write)"
        >Save</AppButton
      >
    </template>
  </ModalDialog>
</template>
