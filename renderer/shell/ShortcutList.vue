<script setup lang="ts">
import { MENU_COMMANDS, type MenuCommand } from '../../main/api/bridge';
import { SHORTCUTS } from '../../main/api/shortcuts';
import { bridge } from '../api/client';
import { sentenceCase } from '../controls/words';

type Entry = readonly [action: string, keys: readonly string[]];

const MODIFIER = navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl';

const CLEARER_NAMES: Partial<Record<MenuCommand, string>> = {
  'open-session': 'Sessions',
  'zoom-fit': 'Fit to the window',
  'zoom-actual': 'True pixels',
  'toggle-theme': 'Light or dark theme',
  'show-capture': 'Capture workspace',
  'show-scan': 'Scan workspace',
  'show-restore': 'Restore workspace',
  'show-report': 'Report workspace',
};

function entryOf(command: MenuCommand): Entry {
  const { key, shift } = SHORTCUTS[command];
  const keys = [MODIFIER, ...(shift ? ['Shift'] : []), sentenceCase(key)];
  return [CLEARER_NAMES[command] ?? sentenceCase(command), keys];
}

const GROUPS: Record<string, readonly Entry[]> = {
  Anywhere: MENU_COMMANDS.filter((command) => bridge.setZoom || command !== 'reset-interface').map(
    entryOf,
  ),
  'In the viewer': [
    ['Pan tool', ['H']],
    ['Line profile tool', ['L']],
    ['Region tool', ['R']],
    ['Split, or side by side', ['S']],
    ['Blink before and after', ['B']],
    ['Image, Fourier, edges, residual', ['V']],
    ['Previous or next frame', [',', '.']],
    ['Clear the line and the region', ['Esc']],
    ['Zoom in or out', ['+', '−']],
    ['Fit, or true pixels', ['0', '1']],
    ["Pan, or move a tool's cursor", ['Arrows']],
    ['Move it ten times as far', ['Shift', 'Arrows']],
    ['Start or end a line, region or mark', ['Enter']],
  ],
  'In the library': [
    ['Rename', ['F2']],
    ['Remove', ['Delete']],
    ['Undo a removal', [MODIFIER, 'Z']],
    ['Select several', [`${MODIFIER} or Shift`, 'Click']],
    ['Select all', [MODIFIER, 'A']],
    ['Menu', ['Shift', 'F10']],
  ],
};
</script>

<template>
  <div class="groups" tabindex="0" role="group" aria-label="Shortcuts">
    <div v-for="(entries, title) in GROUPS" :key="title">
      <h3 class="muted small">{{ title }}</h3>
      <dl>
        <div v-for="[action, keys] in entries" :key="action" class="row">
          <dt class="grow">{{ action }}</dt>
          <dd class="row">
            <kbd v-for="key in keys" :key="key">{{ key }}</kbd>
          </dd>
        </div>
      </dl>
    </div>
  </div>
</template>

<style scoped>
.groups {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 12px 36px;
  outline: none;
}
.groups > :first-child {
  grid-row: span 2;
}

h3 {
  margin-bottom: 4px;
  font-weight: 600;
}

dl > div {
  height: 24px;
}

dd.row {
  gap: 3px;
}
</style>
