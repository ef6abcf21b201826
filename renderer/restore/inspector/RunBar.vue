<script setup lang="ts">
import { Play, Undo2 } from 'lucide-vue-next';
import { computed } from 'vue';
import AppButton from '../../controls/AppButton.vue';
import NoticeLine from '../../controls/NoticeLine.vue';
import { useCatalogue } from '../../stores/catalogue';
import { usePreferences } from '../../stores/preferences';
import { useSession } from '../../stores/session';
import { runDraft } from '../state/actions';
import { useDraft } from '../state/draft';
import { parametersOf } from '../state/fitting';
import { usePreview } from '../state/preview';

const session = useSession();
const { reworded } = useCatalogue();
const [draft, preferences, preview] = [useDraft(), usePreferences(), usePreview()];

/** A fault with a field of its own is shown there. */
const strayFailure = computed(() => {
  const { failure, operation, current } = draft;
  if (!failure || !operation || !current) return undefined;
  const fields = { method: true, ...operation.inputs, ...parametersOf(operation, current) };
  const { field = 'data' } = failure;
  return field === 'data' || !(field in fields) ? failure.message : undefined;
});
const isRunning = computed(
  () => preview.superseded !== undefined && preview.superseded === draft.current,
);
</script>

<template>
  <NoticeLine v-if="strayFailure" kind="error">{{ reworded(strayFailure) }}</NoticeLine>
  <div class="row">
    <label
      class="row grow"
      :title="
        preview.possible ? 'Follow the settings as they change' : 'This data is too long to preview'
      "
    >
      <input
        type="checkbox"
        :checked="preview.live && preview.possible"
        :disabled="!preview.possible"
        @change="preferences.change({ livePreview: !preview.live })"
      />
      Preview
    </label>
    <AppButton
      v-if="draft.edited"
      variant="quiet"
      :icon="Undo2"
      label="Leave the preview"
      @click="draft.revert"
    />
    <AppButton
      class="run"
      variant="primary"
      :icon="Play"
      :aria-disabled="isRunning || draft.isOutdated"
      @click="runDraft"
    >
      {{ draft.operation?.label
      }}{{ session.selection.length > 1 ? ` all ${session.selection.length}` : '' }}
    </AppButton>
  </div>
</template>

<style scoped>
.row .run {
  min-width: 112px;
  height: 32px;
}

.run[aria-disabled='true'] {
  cursor: progress;
  opacity: 0.6;
}
</style>
