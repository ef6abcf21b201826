<script setup lang="ts">
import { Download, FileText, TriangleAlert } from 'lucide-vue-next';
import { computed, ref } from 'vue';
import {
  LONGEST_NOTES,
  LONGEST_TITLE,
  REPORT_FORMATS,
  type ReportFormat,
} from '../../main/api/routes/report';
import { call } from '../api/client';
import { useAnswer } from '../api/use-answer';
import AppButton from '../controls/AppButton.vue';
import EmptyState from '../controls/EmptyState.vue';
import FormField from '../controls/FormField.vue';
import NoticeLine from '../controls/NoticeLine.vue';
import PanelSection from '../controls/PanelSection.vue';
import SegmentedControl from '../controls/SegmentedControl.vue';
import WorkspaceLayout from '../controls/WorkspaceLayout.vue';
import { useSession } from '../stores/session';
import { useCommand, useShell } from '../stores/shell';
import ContentsPanel from './ContentsPanel.vue';
import ReportPage from './ReportPage.vue';
import { useContents } from './use-contents';
import { FORMATS, useExport } from './use-export';
import { useWords } from './use-words';

const FORMAT_OPTIONS = REPORT_FORMATS.map((value) => ({ value, label: FORMATS[value].label }));

const session = useSession();
const shell = useShell();
const contents = useContents();
const words = useWords();
const exporter = useExport();
const short = ref(false);
const format = ref<ReportFormat>('pdf');

/** Nothing is composed while the workspace is hidden. The stamp renews it after any change. */
const {
  value: preview,
  failure,
  pending,
} = useAnswer(
  () => {
    const chosen = shell.workspace === 'report' ? contents.chosen : undefined;
    return chosen && { request: { ...chosen, short: short.value }, stamp: session.view?.updatedAt };
  },
  ({ request }) => call('report.preview', request),
);

const title = computed(() => words.title.trim() || (preview.value?.title ?? ''));
const notes = computed(() => words.notes.trim() || (preview.value?.notes ?? ''));

async function exportReport(): Promise<void> {
  if (!contents.chosen) return;
  const order = { ...words, ...contents.chosen, short: short.value, format: format.value };
  await exporter.run(order, title.value || (session.view?.name ?? ''));
}

useCommand('export-report', exportReport);
useCommand('run', exportReport);
</script>

<template>
  <WorkspaceLayout left-label="Contents of the report" right-label="Report settings">
    <template #left>
      <ContentsPanel
        v-model:scope="contents.scope"
        v-model:single="contents.single"
        v-model:compared="contents.compared"
        v-model:included="contents.included"
        :results="contents.results"
      />
    </template>

    <div class="desk" :class="{ pending }" :aria-busy="pending">
      <EmptyState
        v-if="failure"
        :icon="TriangleAlert"
        title="The report cannot be made"
        :text="failure.message"
      />
      <ReportPage v-else-if="preview" :html="preview.html" :title="title" :notes="notes" />
      <EmptyState v-else-if="contents.chosen" text="Composing the report…" />
      <EmptyState
        v-else-if="contents.scope === 'session' && session.items.length > 0"
        :icon="FileText"
        title="Nothing is ticked"
        text="Tick the items that the report should cover."
      />
      <EmptyState
        v-else-if="contents.results.length > 0"
        :icon="FileText"
        title="A comparison needs two results"
        text="Tick two or more on the left. To get another, run a second method on the same data."
      />
      <EmptyState
        v-else
        :icon="FileText"
        title="No results to report on yet"
        text="Each result is kept in the session with its inputs and settings, ready for a report."
      >
        <AppButton variant="primary" @click="shell.show('restore')">Restore something</AppButton>
        <AppButton @click="shell.dialog = 'examples'">Try an example</AppButton>
      </EmptyState>
    </div>

    <template #right>
      <PanelSection title="Heading">
        <FormField v-slot="{ control }" label="Title" wide>
          <input
            v-bind="control"
            v-model="words.title"
            type="text"
            :maxlength="LONGEST_TITLE"
            :placeholder="preview?.title"
          />
        </FormField>
        <FormField
          v-slot="{ control }"
          label="Notes"
          help="Printed under the title, and kept with the session."
          wide
        >
          <textarea
            v-bind="control"
            v-model="words.notes"
            rows="8"
            :maxlength="LONGEST_NOTES"
            :placeholder="preview?.notes || 'The aim, the sample, what you conclude…'"
          />
        </FormField>
      </PanelSection>
      <PanelSection title="Format">
        <SegmentedControl v-model="format" label="Format" :options="FORMAT_OPTIONS" />
        <p class="muted small">{{ FORMATS[format].help }}</p>
        <label class="row"
          ><input
            v-model="short"
            type="checkbox"
            :disabled="format === 'json' || format === 'csv'"
          />Short form: one page a result</label
        >
      </PanelSection>
    </template>

    <template #actions>
      <div class="notices stack" aria-live="polite">
        <NoticeLine v-for="{ kind, text } in exporter.notices" :key="text" :kind="kind">{{
          text
        }}</NoticeLine>
      </div>
      <AppButton
        variant="primary"
        :icon="Download"
        :disabled="!contents.chosen || exporter.busy"
        @click="exportReport"
      >
        Export {{ FORMATS[format].label }}
      </AppButton>
    </template>
  </WorkspaceLayout>
</template>

<style scoped>
.desk {
  display: flex;
  flex: 1;
  justify-content: center;
  min-height: 0;
  padding: 16px 16px 0;
  overflow: hidden;
  background: var(--stage);
}

.pending > iframe {
  opacity: 0.6;
  transition: opacity 0.15s 0.2s;
}

.notices {
  gap: 6px;
  max-height: 30vh;
  overflow-y: auto;
}

.notices:empty {
  margin-top: -8px;
}
</style>
