<script setup lang="ts">
import { Crosshair } from 'lucide-vue-next';
import { computed, ref, watch } from 'vue';
import type { InputInfo, JsonObject, TextParameter, Values } from '../../../main/api/types';
import AppButton from '../../controls/AppButton.vue';
import FormField from '../../controls/FormField.vue';
import NoticeLine from '../../controls/NoticeLine.vue';
import ParameterForm from '../../controls/ParameterForm.vue';
import { useCatalogue } from '../../stores/catalogue';
import { useDraft } from '../state/draft';
import { useScene } from '../state/scene';
import { useViewer } from '../state/viewer';
import InputPicker from './InputPicker.vue';
import PsfFigures from './PsfFigures.vue';
import { PsfForm, splitPsf, type PsfModel } from './psf-text';

const props = defineProps<{ parameter: TextParameter; input?: InputInfo }>();
const [catalogue, draft, scene, viewer] = [useCatalogue(), useDraft(), useScene(), useViewer()];

const FILE = 'file';

/** A choice that says nothing yet: a file that is still to be picked, or a mark to be made. */
const awaited = ref<string>();
const spectrum = computed(() => draft.data?.view.spectrum);
const kind = computed(() => (spectrum.value ? 'spectrum' : 'image'));
const models = computed(() =>
  catalogue.declared.psfModels.filter(({ accepts }) => accepts.includes(kind.value)),
);
const text = computed(() => String(draft.current?.parameters.psf ?? props.parameter.default ?? ''));
const parts = computed(() => splitPsf(text.value));
const choice = computed(
  () => awaited.value ?? (draft.current?.inputs.psf ? FILE : parts.value.name),
);
const model = computed(() => models.value.find(({ name }) => name === choice.value));
const form = computed(
  () => model.value && new PsfForm(model.value, parts.value.words, spectrum.value),
);
const isEstimated = computed(() => !awaited.value && parts.value.words[0] === 'auto');
/** What the last run or preview made of an estimated PSF. */
const found = computed((): JsonObject | undefined => {
  const facts = scene.findings?.summary.psf;
  return isEstimated.value && facts?.model === choice.value && facts.text ? facts : undefined;
});
const error = computed(() =>
  draft.failure?.field === 'psf' && choice.value !== FILE ? draft.failure.message : undefined,
);

const startingText = (of: PsfModel): string => new PsfForm(of, [], spectrum.value).startingText();

function write(value: string | undefined): void {
  draft.choose('psf', { value });
}

function choose(event: Event): void {
  const name = (event.target as HTMLSelectElement).value;
  const chosen = models.value.find((candidate) => candidate.name === name);
  viewer.tool = chosen?.measured ? 'mark' : 'pan';
  if (name === FILE || chosen?.measured) {
    awaited.value = name;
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

watch(
  () => draft.current,
  () => (awaited.value = undefined),
);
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
  <NoticeLine v-if="found" kind="info">Found {{ found.text }} ({{ found.certainty }})</NoticeLine>
  <AppButton
    v-if="model?.measured"
    :icon="Crosshair"
    :pressed="viewer.tool === 'mark'"
    @click="viewer.tool = viewer.tool === 'mark' ? 'pan' : 'mark'"
  >
    Click a {{ spectrum ? 'line' : 'star' }} in the viewer
  </AppButton>
  <ParameterForm
    v-if="form && !isEstimated && !awaited"
    :key="choice"
    :parameters="form.parameters()"
    :model-value="form.values()"
    @update:model-value="change"
  />
  <PsfFigures v-if="!awaited" :psf="text" />
</template>
