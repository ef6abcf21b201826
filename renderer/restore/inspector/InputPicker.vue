<script setup lang="ts">
import { FolderOpen } from 'lucide-vue-next';
import { computed } from 'vue';
import type { Item } from '../../../main/api/session';
import type { InputInfo } from '../../../main/api/types';
import { bridge } from '../../api/client';
import AppButton from '../../controls/AppButton.vue';
import FormField from '../../controls/FormField.vue';
import { addSource, revisionOf, useLibrary } from '../../library/store';
import { useSession } from '../../stores/session';
import { useStatus } from '../../stores/status';
import { useDraft } from '../state/draft';
import { kindFor } from '../state/fitting';
import { useSubject } from '../state/subject';

const props = defineProps<{ name: string; input: InputInfo }>();
const [draft, library, session, status] = [useDraft(), useLibrary(), useSession(), useStatus()];

const chosen = computed(() => draft.current?.inputs[props.name] ?? '');
const candidates = computed(() => session.items.filter(fits));

/** The file that a result was made with, where that is no longer in the library. */
const departed = computed(() => {
  const { paths } = useSubject().current?.details?.recipe.inputs[props.name] ?? {};
  return chosen.value.includes('/')
    ? (paths?.[0].split(/[/\\]/).at(-1) ?? 'That of an earlier run')
    : undefined;
});

/** An item that cannot be read in the usual way may still be read as this input. */
function fits(item: Item): boolean {
  if (item.id === chosen.value) return true;
  if (item.kind === 'plan' || item.id === draft.current?.inputs.data) return false;
  const known = library.thumbnails.get(revisionOf(item));
  if (!known?.ok) return true;
  const isGrid = props.input.interpretation === 'table' && item.kind === 'source';
  return isGrid || props.input.accepts.includes(kindFor(props.input, known.value.shape.kind));
}

function pick(event: Event): void {
  draft.choose(props.name, { item: (event.target as HTMLSelectElement).value || undefined });
}

async function browse(): Promise<void> {
  const grants = await bridge.chooseInput('files');
  if (grants.length > 0) draft.choose(props.name, { item: await addSource(grants) });
}
</script>

<template>
  <FormField
    v-slot="{ control }"
    wide
    :label="input.label"
    :help="input.help"
    :error="draft.failure?.field === name ? draft.failure.message : undefined"
  >
    <select v-bind="control" :value="chosen" @change="pick">
      <option value="">Not given</option>
      <option v-if="departed" :value="chosen">{{ departed }} (not in the library)</option>
      <option v-for="item in candidates" :key="item.id" :value="item.id">{{ item.name }}</option>
    </select>
    <AppButton :icon="FolderOpen" :label="`Open: ${input.label}`" @click="status.attempt(browse)" />
  </FormField>
</template>
