<script setup lang="ts">
import { ChevronDown, Keyboard, Lightbulb, Moon, Sun } from 'lucide-vue-next';
import AppButton from '../controls/AppButton.vue';
import { usePreferences } from '../stores/preferences';
import { useSession } from '../stores/session';
import { useShell } from '../stores/shell';
import mark from './mark.svg?no-inline';
import { WORKSPACES } from './workspaces';

const preferences = usePreferences();
const session = useSession();
const shell = useShell();
</script>

<template>
  <header class="bar">
    <div class="row">
      <img :src="mark" alt="" width="20" height="20" />
      <h1>Resolvent</h1>
      <AppButton
        class="session"
        variant="quiet"
        title="Sessions"
        @click="shell.dialog = 'sessions'"
      >
        <span class="visually-hidden">Session:</span>
        <span class="truncated">{{ session.view?.name }}</span>
        <ChevronDown :size="14" aria-hidden="true" />
      </AppButton>
    </div>
    <nav class="row" aria-label="Workspaces">
      <button
        v-for="({ label, icon }, name) in WORKSPACES"
        :key="name"
        type="button"
        class="row"
        :aria-current="shell.workspace === name ? 'page' : undefined"
        @click="shell.show(name)"
      >
        <component :is="icon" :size="15" aria-hidden="true" />{{ label }}
      </button>
    </nav>
    <div class="tools row">
      <AppButton variant="quiet" :icon="Lightbulb" @click="shell.dialog = 'examples'">
        Examples
      </AppButton>
      <AppButton
        variant="quiet"
        :icon="Keyboard"
        label="Keyboard shortcuts"
        @click="shell.dialog = 'shortcuts'"
      />
      <AppButton
        variant="quiet"
        :icon="preferences.theme === 'dark' ? Sun : Moon"
        :label="preferences.theme === 'dark' ? 'Light theme' : 'Dark theme'"
        @click="preferences.toggleTheme"
      />
    </div>
  </header>
</template>

<style scoped>
.bar {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto minmax(0, 1fr);
  gap: 12px;
  height: 42px;
  padding: 0 8px 0 14px;
  border-bottom: 1px solid var(--border);
}

h1 {
  margin: 0 4px 0 2px;
  font-size: 14px;
  font-weight: 650;
  letter-spacing: -0.01em;
}

.bar .session {
  flex-shrink: 1;
  min-width: 0;
}

nav {
  gap: 2px;
}

nav button {
  gap: 7px;
  height: 30px;
  padding: 0 14px;
  border-radius: var(--radius);
  color: var(--text-muted);
  font-weight: 500;
}

nav button:hover {
  background: var(--hover);
  color: var(--text);
}

nav button[aria-current] {
  background: var(--accent-soft);
  color: var(--accent);
}

.tools {
  gap: 2px;
  justify-content: flex-end;
}
</style>
