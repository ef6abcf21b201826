<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import type { Item } from '../../main/api/session';
import WorkspaceLayout from '../controls/WorkspaceLayout.vue';
import LibraryPanel from '../library/LibraryPanel.vue';
import { useSession } from '../stores/session';
import { useCommand } from '../stores/shell';
import DockPanel from './dock/DockPanel.vue';
import InspectorPanel from './inspector/InspectorPanel.vue';
import RunBar from './inspector/RunBar.vue';
import QueuePanel from './QueuePanel.vue';
import ExportDialog from './stage/ExportDialog.vue';
import FigureDialog from './stage/FigureDialog.vue';
import StageArea from './stage/StageArea.vue';
import StageToolbar from './stage/StageToolbar.vue';
import { runDraft } from './state/actions';
import { useDraft } from './state/draft';
import { useQueue } from './state/queue';
import { useScene } from './state/scene';
import { useRestoreOnDrop } from './state/use-restore-on-drop';

const [draft, queue, scene, session] = [useDraft(), useQueue(), useScene(), useSession()];
const exporting = shallowRef<readonly Item[]>([]);

const framing = shallowRef(false);
const isDrawable = computed(() => Boolean(scene.after?.view.picture ?? scene.after?.view.spectrum));

useCommand('export-figure', () => (framing.value = isDrawable.value));
useRestoreOnDrop();
useCommand('run', runDraft);
useCommand('export-result', () => (exporting.value = session.selection));
</script>

<template>
  <WorkspaceLayout left-label="Library">
    <template #left
      ><LibraryPanel /><QueuePanel v-if="queue.entries.length > 0" @export="exporting = $event"
    /></template>
    <StageToolbar v-if="scene.after" />
    <StageArea />
    <DockPanel v-if="scene.after" />
    <ExportDialog
      v-if="exporting.length > 0"
      :items="exporting"
      :previewing="scene.previewed !== undefined"
      @close="exporting = []"
    />
    <FigureDialog v-if="framing" @close="framing = false" />
    <template #right><InspectorPanel /></template>
    <template v-if="draft.current" #actions><RunBar /></template>
  </WorkspaceLayout>
</template>
