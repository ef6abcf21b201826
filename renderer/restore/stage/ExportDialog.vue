<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Depth } from '../../../main/api/routes/workbench';
import type { Item } from '../../../main/api/session';
import { bridge, call } from '../../api/client';
import { runJob } from '../../api/run-job';
import { useAnswer } from '../../api/use-answer';
import AppButton from '../../controls/AppButton.vue';
import FormField from '../../controls/FormField.vue';
import ModalDialog from '../../controls/ModalDialog.vue';
import NoticeLine from '../../controls/NoticeLine.vue';
import { originOf } from '../../library/describe';
import { useSession } from '../../stores/session';
import { useStatus } from '../../stores/status';

const props = defineProps<{ item: Item; previewing: boolean }>();
const emit = defineEmits<{ close: [] }>();
const [session, status] = [useSession(), useStatus()];

const DEPTH_NAMES: Record<Depth, string> = { 8: '8-bit', 16: '16-bit', 32: '32-bit float' };

const { value: formats, failure } = useAnswer(
  () => ({ id: props.item.id }),
  (request) => call('item.formats', request),
);
const formatIndex = ref(0);
const wantedDepth = ref<Depth | ''>('');
const format = computed(() => formats.value?.[formatIndex.value]);
const depth = computed(() => format.value?.depths.find((one) => one === wantedDepth.value));

function suggestedStem(): string {
  const { item } = props;
  const stem = originOf(item, session.items).name.replace(/\.\w{2,5}$/, '');
  const suffix = item.kind === 'result' ? `${item.operation}-${item.method}` : 'copy';
  return `${stem.replace(/[^\p{L}\p{N}_.-]+/gu, '-')}-${suffix}`;
}

async function write(): Promise<void> {
  if (!format.value) return;
  const { name, extensions } = format.value;
  const request = { id: props.item.id, depth: depth.value };
  const suggested = `${suggestedStem()}.${extensions[0]}`;
  emit('close');
  const output = await bridge.chooseOutput(suggested, [{ name, extensions: [...extensions] }]);
  if (!output) return;
  const { token } = output;
  const warnings = await runJob('Export', (job) => call('item.export', { ...request, job, token }));
  await bridge.deliver(output);
  status.say(`Exported ${output.name}`);
  for (const warning of warnings) status.raise('warning', warning);
}
</script>

<template>
  <ModalDialog :title="`Export ${item.name}`" @close="emit('close')">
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
