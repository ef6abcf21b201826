<script setup lang="ts">
import { Trash2 } from 'lucide-vue-next';
import { call } from '../../api/client';
import AppButton from '../../controls/AppButton.vue';
import EmptyState from '../../controls/EmptyState.vue';
import LabelFields from '../../controls/LabelFields.vue';
import PanelSection from '../../controls/PanelSection.vue';
import { remove } from '../../library/actions';
import FileActions from '../../library/FileActions.vue';
import { useStatus } from '../../stores/status';
import { useDraft } from '../state/draft';
import { useSubject } from '../state/subject';
import DraftForm from './DraftForm.vue';
import ReadOptionsForm from './ReadOptionsForm.vue';

const [draft, status, subject] = [useDraft(), useStatus(), useSubject()];

function annotate(id: string, labels: { name?: string; notes?: string }): void {
  void status.attempt(() => call('item.annotate', { id, ...labels }));
}
</script>

<template>
  <template v-if="subject.item">
    <DraftForm
      v-if="draft.current && draft.operation"
      :current="draft.current"
      :operation="draft.operation"
    />
    <div v-if="subject.current?.after" class="files stack">
      <FileActions :item="subject.item" />
    </div>
    <ReadOptionsForm v-if="subject.item.kind === 'source'" :item="subject.item" />
    <PanelSection title="Name and notes" foldable>
      <LabelFields
        :key="subject.item.id"
        :name="subject.item.name"
        :notes="subject.item.notes"
        @change="annotate(subject.item.id, $event)"
      />
      <AppButton
        variant="danger"
        :icon="Trash2"
        @click="status.attempt(() => remove([subject.item ?? []].flat()))"
      >
        Remove from the session
      </AppButton>
    </PanelSection>
  </template>
  <EmptyState v-else text="The methods that fit the selected data appear here." />
</template>

<style scoped>
.files:not(:empty) {
  padding: 10px 14px;
  border-bottom: 1px solid var(--border);
}
</style>
