<script setup lang="ts">
import { ref } from 'vue';
import { failureOf } from '../../main/api/failure';
import EmptyState from '../controls/EmptyState.vue';
import ModalDialog from '../controls/ModalDialog.vue';
import LibraryDialogs from '../library/LibraryDialogs.vue';
import { openExample } from '../library/store';
import { useCatalogue } from '../stores/catalogue';
import { usePreferences } from '../stores/preferences';
import { useSession } from '../stores/session';
import { useShell } from '../stores/shell';
import { useStatus } from '../stores/status';
import AlertStack from './AlertStack.vue';
import DropZone from './DropZone.vue';
import ExampleGrid from './ExampleGrid.vue';
import NewSessionDialog from './NewSessionDialog.vue';
import SessionsDialog from './SessionsDialog.vue';
import ShortcutList from './ShortcutList.vue';
import StatusBar from './StatusBar.vue';
import TitleBar from './TitleBar.vue';
import { useContinuity } from './use-continuity';
import { useGlobalCommands } from './use-global-commands';
import { WORKSPACES } from './workspaces';

const catalogue = useCatalogue();
const preferences = usePreferences();
const session = useSession();
const shell = useShell();
const status = useStatus();
const problem = ref<string>();

/** The very first start opens on a sample. */
async function welcome(): Promise<void> {
  if (preferences.stored.welcomed) return;
  preferences.change({ welcomed: true });
  if (session.items.length === 0) await openExample(catalogue.declared.examples[0]);
}

async function start(): Promise<void> {
  await Promise.all([preferences.load(), catalogue.load()]);
  await session.load();
  await status.attempt(welcome);
}

useGlobalCommands();
useContinuity();
start().catch((error) => (problem.value = failureOf(error).message));
</script>

<template>
  <div class="shell">
    <TitleBar />
    <main>
      <KeepAlive v-if="session.view" :key="session.view.key">
        <component :is="WORKSPACES[shell.workspace].component" :key="shell.workspace" />
      </KeepAlive>
      <EmptyState v-else-if="problem" title="No session could be opened" :text="problem" />
      <AlertStack />
      <DropZone />
      <LibraryDialogs />
      <SessionsDialog v-if="shell.dialog === 'sessions'" />
      <NewSessionDialog v-if="shell.dialog === 'new-session'" />
      <ModalDialog
        v-if="shell.dialog === 'examples'"
        title="Examples"
        wide
        @close="shell.dialog = undefined"
      >
        <p class="muted">
          Each one spoils a built-in scene and then recovers it. Every step stays in the library,
          for you to change and run again.
        </p>
        <ExampleGrid />
      </ModalDialog>
      <ModalDialog
        v-if="shell.dialog === 'shortcuts'"
        title="Keyboard shortcuts"
        wide
        @close="shell.dialog = undefined"
      >
        <ShortcutList />
      </ModalDialog>
    </main>
    <StatusBar />
  </div>
</template>

<style scoped>
.shell {
  display: grid;
  grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
  height: 100%;
}
</style>
