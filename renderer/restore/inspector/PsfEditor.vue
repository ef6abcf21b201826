<script setup lang="ts">
import { Crosshair } from 'lucide-vue-next';
import { computed } from 'vue';
import { describePsf, rulerOf } from '../../../main/api/display';
import type { InputInfo, JsonObject, TextParameter, Values } from '../../../main/api/types';
import AppButton from '../../controls/AppButton.vue';
import FormField from '../../controls/FormField.vue';
import NoticeLine from '../../controls/NoticeLine.vue';
import ParameterForm from '../../controls/ParameterForm.vue';
import { useCatalogue } from '../../stores/catalogue';
import { useDraft } from '../state/draft';
import { useViewer } from '../state/viewer';
import InputPicker from './InputPicker.vue';
import PsfFigures from './PsfFigures.vue';
import { PsfForm, splitPsf, type PsfModel } from './psf-text';
import { usePsfDescription } from './use-psf-description';

const props = defineProps<{ parameter: TextParameter; input?: InputInfo }>();
const [catalogue, draft, viewer] = [useCatalogue(), useDraft(), useViewer()];

const FILE = 'file';

const spectrum = computed(() => draft.data?.view.spectrum);
const kind = computed(() => (spectrum.value ? 'spectrum' : 'image'));
const models = computed(() =>
  catalogue.declared.psfModels.filter(({ accepts }) => accepts.includes(kind.value)),
);
const text = computed(() => String(draft.current?.parameters.psf ?? props.parameter.default ?? ''));
const parts = computed(() => splitPsf(text.value));
const choice = computed(
  () => draft.awaitedPsf ?? (draft.current?.inputs.psf ? FILE : parts.value.name),
);
const model = computed(() => models.value.find(({ name }) => name === choice.value));
const form = computed(
  () => model.value && new PsfForm(model.value, parts.value.words, spectrum.value),
);
const isEstimated = computed(() => !draft.awaitedPsf && parts.value.words[0] === 'auto');
const { described, refusal } = usePsfDescription(() => text.value);
/** What an estimate has made of the data. */
const found = computed((): JsonObject | undefined => {
  const facts = described.value?.facts;
  return isEstimated.value && facts?.model === choice.value && facts.text ? facts : undefined;
});
const error = computed(() => {
  const failure = [draft.failure, refusal.value].find((one) => one?.field === 'psf');
  // A failed run shows a file's fault at the file's own field.
  return choice.value === FILE && failure === draft.failure ? undefined : failure?.message;
});

const startingText = (of: PsfModel): string => new PsfForm(of, [], spectrum.value).startingText();

function write(value: string | undefined): void {
  draft.choose('psf', { value });
}

function choose(event: Event): void {
  const name = (event.target as HTMLSelectElement).value;
  const chosen = models.value.find((candidate) => candidate.name === name);
  viewer.tool = chosen?.measured ? 'mark' : 'pan';
  if (name === FILE || chosen?.measured) {
    draft.awaitedPsf = name;
    return;
  }
  const staysEstimated = isEstimated.value && chosen?.auto?.includes(kind.value);
  write(chosen && (staysEstimated ? `${name}:auto` : startingText(chosen)));
}

/** Going back to sliders starts them from the estimate. */
function toggleEstimate(): void {
  if (!model.value) return;
  if (isEstimated.value) write(String(found.value?.text ?? startingText(model.value)));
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
      <option v-else-if="!model && choice !== FILE" :value="choice">{{ text }}</option>
      <option v-for="{ name, label } in models" :key="name" :value="name">{{ label }}</option>
      <option v-if="input" :value="FILE">From a file</option>
    </select>
  </FormField>
  <InputPicker v-if="input && choice === FILE" name="psf" :input="input" />
  <label v-if="model?.auto?.includes(kind)" class="row">
    <input type="checkbox" :checked="isEstimated" @change="toggleEstimate" />
    Estimate from the data
  </label>
  <NoticeLine
    v-if="found"
    :kind="described?.warnings.length ? 'warning' : 'info'"
    :title="described?.warnings.join(' ')"
  >
    {{ describePsf(found, spectrum && rulerOf(spectrum)) }}.
  </NoticeLine>
  <AppButton
    v-if="model?.measured"
    :icon="Crosshair"
    :pressed="viewer.tool === 'mark'"
    @click="viewer.tool = viewer.tool === 'mark' ? 'pan' : 'mark'"
  >
    Click a {{ spectrum ? 'line' : 'star' }} in the viewer
  </AppButton>
  <ParameterForm
    v-if="form && !isEstimated && !draft.awaitedPsf"
    :key="choice"
    :parameters="form.parameters()"
    :model-value="form.values()"
    @update:model-value="change"
  />
  <PsfFigures v-if="described?.figures.length" :figures="described.figures" />
</template>
