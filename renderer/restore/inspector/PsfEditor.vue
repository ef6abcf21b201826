<script setup lang="ts">
import { Crosshair } from 'lucide-vue-next';
import { computed } from 'vue';
import type { InputInfo, TextParameter, Values } from '../../../main/api/types';
import AppButton from '../../controls/AppButton.vue';
import FormField from '../../controls/FormField.vue';
import ParameterForm from '../../controls/ParameterForm.vue';
import { useCatalogue } from '../../stores/catalogue';
import { useDraft } from '../state/draft';
import { isPsfSetting } from '../state/fitting';
import { usePsf } from '../state/psf';
import { useViewer } from '../state/viewer';
import InputPicker from './InputPicker.vue';
import { mainWordsOf, statesOptics, withStatedOptics } from './microscope-form';
import PsfOutcome from './PsfOutcome.vue';
import { PsfForm, splitPsf, type PsfModel } from './psf-text';

defineProps<{ parameter: TextParameter; input?: InputInfo }>();
const [catalogue, draft, psf, viewer] = [useCatalogue(), useDraft(), usePsf(), useViewer()];

const FILE = 'file';

const spectrum = computed(() => draft.data?.view.spectrum);
const kind = computed(() => (spectrum.value ? 'spectrum' : 'image'));
const parts = computed(() => splitPsf(psf.text));
const metadata = computed(() => draft.data?.view.metadata ?? {});
const models = computed(() => {
  const mayBeVolume =
    !spectrum.value &&
    draft.data?.view.shape.kind === 'series' &&
    draft.operation?.inputs.data.keepsAxes;
  return catalogue.declared.psfModels
    .filter(({ accepts, hasDepth }) => (hasDepth ? mayBeVolume : accepts.includes(kind.value)))
    .map((one) => withStatedOptics(one, metadata.value, parts.value.words));
});
const choice = computed(
  () => draft.awaitedPsf ?? (draft.current?.inputs.psf ? FILE : parts.value.name),
);
const model = computed(() => models.value.find(({ name }) => name === choice.value));
const form = computed(() => {
  if (!model.value) return undefined;
  const { words } = parts.value;
  const isFromFile = model.value.hasDepth && words.length === 0;
  return new PsfForm(model.value, isFromFile ? mainWordsOf(model.value) : words, spectrum.value);
});
const isEstimated = computed(() => !draft.awaitedPsf && parts.value.words[0] === 'auto');
const places = (of?: PsfModel): PsfModel['arguments'] =>
  of?.arguments.filter(({ quantity }) => quantity === 'position') ?? [];
const fileSettings = computed(() => {
  const all = Object.entries(draft.operation?.parameters ?? {});
  return Object.fromEntries(all.filter(([name]) => isPsfSetting(name)));
});
const error = computed(() => {
  const failure = [draft.failure, psf.refusal].find((one) => one?.field === 'psf');
  // A failed run shows a file's fault at the file's own field.
  return choice.value === FILE && failure === draft.failure ? undefined : failure?.message;
});

function startingText(of: PsfModel): string {
  if (!of.hasDepth) return new PsfForm(of, [], spectrum.value).startingText();
  return statesOptics(metadata.value) ? of.name : `${of.name}:${mainWordsOf(of).join()}`;
}

function write(value: string | undefined): void {
  draft.choose('psf', { value });
}

function choose(event: Event): void {
  const name = (event.target as HTMLSelectElement).value;
  const chosen = models.value.find((candidate) => candidate.name === name);
  const needsMark = places(chosen).some(({ optional }) => !optional);
  viewer.tool = needsMark ? 'mark' : 'pan';
  if (name === FILE || needsMark) {
    draft.awaitedPsf = name;
    return;
  }
  const staysEstimated = isEstimated.value && chosen?.auto?.includes(kind.value);
  write(chosen && (staysEstimated ? `${name}:auto` : startingText(chosen)));
}

/** Going back to sliders starts them from the estimate. */
function toggleEstimate(): void {
  if (!model.value) return;
  const { model: name, text } = psf.described?.facts ?? {};
  const found = name === model.value.name ? text : undefined;
  if (isEstimated.value) write(String(found ?? startingText(model.value)));
  else write(`${model.value.name}:auto`);
}

function change(values: Values): void {
  write(form.value?.text(values));
}
</script>

<template>
  <FormField v-slot="{ control }" label="PSF" :help="model?.description" :error="error">
    <select v-bind="control" :value="choice" @change="choose">
      <option v-if="!parameter.default" value="">None</option>
      <option v-else-if="!model && choice !== FILE" :value="choice">{{ psf.text }}</option>
      <option v-for="{ name, label } in models" :key="name" :value="name">{{ label }}</option>
      <option v-if="input" :value="FILE">From a file</option>
    </select>
  </FormField>
  <template v-if="input && choice === FILE">
    <InputPicker name="psf" :input="input" />
    <ParameterForm
      :parameters="fileSettings"
      :model-value="draft.current?.parameters ?? {}"
      :failure="draft.failure ?? psf.refusal"
      @update:model-value="draft.edit({ parameters: $event })"
    />
  </template>
  <label v-if="model?.auto?.includes(kind)" class="row">
    <input type="checkbox" :checked="isEstimated" @change="toggleEstimate" />
    Estimate from the data
  </label>
  <AppButton
    v-if="places(model).length > 0"
    :icon="Crosshair"
    :pressed="viewer.tool === 'mark'"
    @click="viewer.tool = viewer.tool === 'mark' ? 'pan' : 'mark'"
  >
    Click {{ choice === 'edge' ? 'an' : 'a' }} {{ choice }} in the viewer
  </AppButton>
  <ParameterForm
    v-if="form && !isEstimated && !draft.awaitedPsf"
    :key="choice"
    :parameters="form.parameters()"
    :model-value="form.values()"
    @update:model-value="change"
  />
  <PsfOutcome />
</template>
