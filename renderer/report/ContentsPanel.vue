<script setup lang="ts">
import { computed, useId } from 'vue';
import type { Item } from '../../main/api/session';
import AppButton from '../controls/AppButton.vue';
import PanelSection from '../controls/PanelSection.vue';
import SegmentedControl from '../controls/SegmentedControl.vue';
import { sentenceCase } from '../controls/words';
import ItemName from '../library/ItemName.vue';
import { useCatalogue } from '../stores/catalogue';
import { useSession } from '../stores/session';
import type { Scope } from './use-contents';

const SCOPES = [
  { value: 'result', label: 'Result' },
  { value: 'comparison', label: 'Compare' },
  { value: 'session', label: 'Session' },
] as const;

const props = defineProps<{ results: readonly Item[] }>();
const scope = defineModel<Scope>('scope', { required: true });
const single = defineModel<string>('single');
const compared = defineModel<string[]>('compared', { required: true });

const included = defineModel<string[]>('included', { required: true });
const catalogue = useCatalogue();
const session = useSession();
const group = useId();
const listed = computed(() => (scope.value === 'session' ? session.items : props.results));

const help = computed(() => {
  if (scope.value === 'result') return 'One result in full, before and after.';
  if (scope.value === 'comparison') return 'The ticked results side by side, on common levels.';
  return `The ticked items, in order: ${included.value.length} of ${session.items.length}.`;
});

function describe(item: Item): string {
  const what =
    item.kind === 'result' ? catalogue.operation(item.operation)?.label : sentenceCase(item.kind);
  return [what, session.find(item.parent)?.name].filter(Boolean).join(' · ');
}
</script>

<template>
  <PanelSection title="Contents">
    <SegmentedControl v-model="scope" label="What the report covers" :options="SCOPES" />
    <p class="muted small">{{ help }}</p>
    <div v-if="scope === 'session'" class="row">
      <AppButton class="grow" @click="included = session.items.map(({ id }) => id)">All</AppButton>
      <AppButton class="grow" @click="included = []">None</AppButton>
    </div>
  </PanelSection>
  <ul v-if="listed.length > 0" class="items" aria-label="Items in the report" tabindex="0">
    <li v-for="item in listed" :key="item.id">
      <label class="item" :title="item.name">
        <input
          v-if="scope === 'result'"
          v-model="single"
          type="radio"
          :name="group"
          :value="item.id"
        />
        <input v-if="scope === 'comparison'" v-model="compared" type="checkbox" :value="item.id" />
        <input v-if="scope === 'session'" v-model="included" type="checkbox" :value="item.id" />
        <span class="words grow">
          <ItemName :name="item.name" />
          <span class="truncated muted small">{{ describe(item) }}</span>
        </span>
      </label>
    </li>
  </ul>
</template>

<style scoped>
.items {
  display: flex;
  flex-direction: column;
  gap: 2px;
  padding: 6px;
  overflow-y: auto;
}

.item {
  display: flex;
  gap: 10px;
  align-items: center;
  padding: 6px 8px;
  border-radius: var(--radius);
}

label {
  cursor: pointer;
}

label:hover {
  background: var(--hover);
}

label:has(:checked) {
  background: var(--accent-soft);
}

input {
  flex: none;
  margin: 0;
  accent-color: var(--accent-solid);
}

.words {
  display: flex;
  flex-direction: column;
}
</style>
