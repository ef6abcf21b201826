<script setup lang="ts">
import { usePreferences } from '../stores/preferences';
import { useSession } from '../stores/session';
import { useShell } from '../stores/shell';
import { useStatus } from '../stores/status';
import AlertStack from './AlertStack.vue';
import StatusBar from './StatusBar.vue';
import TitleBar from './TitleBar.vue';
import { WORKSPACES } from './workspaces';

const session = useSession();
const shell = useShell();
void useStatus().attempt(() => Promise.all([usePreferences().load(), session.load()]));
</script>

<template>
  <div class="shell">
    <TitleBar />
    <main>
      <KeepAlive v-if="session.view" :key="session.view.key">
        <component :is="WORKSPACES[shell.workspace].component" :key="shell.workspace" />
      </KeepAlive>
      <AlertStack />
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
