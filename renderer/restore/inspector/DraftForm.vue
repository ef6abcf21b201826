<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { Draft } from '../../../main/api/routes/workbench';
import type { InputInfo, OperationInfo } from '../../../main/api/types';
import FormField from '../../controls/FormField.vue';
import PanelSection from '../../controls/PanelSection.vue';
import ParameterForm from '../../controls/ParameterForm.vue';
import { useCatalogue } from '../../stores/catalogue';
import { useSession } from '../../stores/session';
import { useDraft } from '../state/draft';
import {
  fittingMethods,
  freshDraft,
  isPsfSetting,
  methodOf,
  parametersOf,
  psfParameterOf,
} from '../state/fitting';
import { useSubject } from '../state/subject';
import InputPicker from './InputPicker.vue';
import PsfEditor from './PsfEditor.vue';

const props = defineProps<{ current: Draft; operation: OperationInfo }>();
const [catalogue, draft, session, subject] = [
  useCatalogue(),
  useDraft(),
  useSession(),
  useSubject(),
];

const kind = computed(() => draft.data?.view.shape.kind);
const method = computed(() => methodOf(props.operation, props.current));
const methods = computed(() =>
  kind.value ? fittingMethods(props.operation, kind.value) : [method.value],
);
const operations = computed(() =>
  catalogue.declared.operations.filter(
    (one) => one === props.operation || (kind.value && fittingMethods(one, kind.value).length > 0),
  ),
);
const psf = computed(() => psfParameterOf(props.operation, props.current));
const parameters = computed(() => {
  const all = Object.entries(parametersOf(props.operation, props.current));
  return Object.fromEntries(
    all.filter(([name]) => !psf.value || (name !== 'psf' && !isPsfSetting(name))),
  );
});
/** An input that stands in for a method's parameter applies only to the methods that have it. */
const inputs = computed(() => {
  const isOfMethod = (name: string): boolean =>
    props.operation.methods.some((one) => name in one.parameters);
  const applies = ([name, input]: [string, InputInfo]): boolean =>
    name !== 'data' &&
    (input.methods?.includes(method.value.name) !== false || name in props.current.inputs) &&
    !(name === 'psf' && psf.value) &&
    (!isOfMethod(name) || name in method.value.parameters || name in props.current.inputs);
  return Object.entries(props.operation.inputs).filter(applies);
});
const rareInputs = computed(() => inputs.value.filter(([, { advanced }]) => advanced));
const usedCount = computed(
  () => rareInputs.value.filter(([name]) => name in props.current.inputs).length,
);
const showsRare = ref(false);

const valueOf = (event: Event): string => (event.target as HTMLSelectElement).value;

/** The PSF and the inputs go along; other names may mean something else in another operation. */
function chooseOperation(event: Event): void {
  const operation = catalogue.operation(valueOf(event));
  if (!operation || !kind.value) return;
  const { inputs: items, parameters: given } = props.current;
  const fresh = freshDraft(operation, items.data, kind.value);
  const takesPsf = psfParameterOf(operation, fresh)?.default && given.psf && !items.psf;
  draft.edit({ ...fresh, inputs: items, parameters: takesPsf ? { psf: given.psf } : {} });
}

watch(
  () => draft.failure?.field,
  (field) => (showsRare.value ||= rareInputs.value.some(([name]) => name === field)),
);
</script>

<template>
  <div class="job stack">
    <FormField v-slot="{ control }" label="Job" :help="operation.description">
      <select v-bind="control" :value="operation.name" @change="chooseOperation">
        <option v-for="{ name, label } in operations" :key="name" :value="name">{{ label }}</option>
      </select>
    </FormField>
    <p class="row small">
      <span class="grow truncated">
        <span class="muted">On</span> {{ session.find(current.inputs.data)?.name }}
      </span>
      <button
        v-if="current.inputs.data !== subject.item?.id"
        type="button"
        class="onward"
        title="Make the selected result the data of the next run"
        @click="draft.feedOnward"
      >
        Continue from result
      </button>
    </p>
  </div>
  <div v-if="psf" class="group stack">
    <PsfEditor :parameter="psf" :input="operation.inputs.psf" />
  </div>
  <div class="group stack">
    <FormField
      v-if="methods.length > 1"
      v-slot="{ control }"
      label="Method"
      :help="method.description"
      :error="draft.failure?.field === 'method' ? draft.failure.message : undefined"
    >
      <select
        v-bind="control"
        :value="method.name"
        @change="draft.edit({ method: valueOf($event) })"
      >
        <option v-for="{ name, label } in methods" :key="name" :value="name">{{ label }}</option>
      </select>
    </FormField>
    <template v-for="[name, input] in inputs" :key="name">
      <InputPicker v-if="!input.advanced" :name="name" :input="input" />
    </template>
    <ParameterForm
      :parameters="parameters"
      :model-value="current.parameters"
      :failure="draft.failure"
      @update:model-value="draft.edit({ parameters: $event })"
    />
  </div>
  <PanelSection
    v-if="rareInputs.length > 0"
    v-model:open="showsRare"
    :title="usedCount > 0 ? `More inputs (${usedCount} in use)` : 'More inputs'"
    foldable
  >
    <InputPicker v-for="[name, input] in rareInputs" :key="name" :name="name" :input="input" />
  </PanelSection>
</template>

<style scoped>
.job,
.group {
  padding: 12px 14px;
  border-bottom: 1px solid var(--border);
}

.job {
  gap: 4px;
}

.group {
  gap: 10px;
}

.onward {
  color: var(--accent);
  font-weight: 500;
}

/* The first field of each group is its heading. */
:is(.job, .group) > :deep(.field:first-child > .line) {
  grid-template-columns: auto minmax(0, 68%);
}

:is(.job, .group) > :deep(.field:first-child > .line label) {
  font-size: 12.5px;
  font-weight: 600;
}
</style>
