<script setup lang="ts">
import { ref } from 'vue';
import WorkspaceLayout from '../controls/WorkspaceLayout.vue';
import LibraryPanel from '../library/LibraryPanel.vue';
import { useCommand } from '../stores/shell';
import DockPanel from './dock/DockPanel.vue';
import InspectorPanel from './inspector/InspectorPanel.vue';
import RunBar from './inspector/RunBar.vue';
import ExportDialog from './stage/ExportDialog.vue';
import StageArea from './stage/StageArea.vue';
import StageToolbar from './stage/StageToolbar.vue';
import { runDraft } from './state/actions';
import { useDraft } from './state/draft';
import { useScene } from './state/scene';
import { useSubject } from './state/subject';

const [draft, scene, subject] = [useDraft(), useScene(), useSubject()];
const exporting = ref(false);

useCommand('run', runDraft);
useCommand('export-result', () => (exporting.value = scene.after !== undefined));
</script>

<template>
  <WorkspaceLayout left-label="Library">
    <template #left><LibraryPanel /></template>
    <StageToolbar v-if="scene.after" />
    <StageArea />
    <DockPanel v-if="scene.after" />
    <ExportDialog
      v-if="exporting && subject.item"
      :item="subject.item"
      :previewing="scene.previewed !== undefined"
      @close="exporting = false"
    />
    <template #right><InspectorPanel /></template>
    <template v-if="draft.current" #actions><RunBar /></template>
  </WorkspaceLayout>
</template>
