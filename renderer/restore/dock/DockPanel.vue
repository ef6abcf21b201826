<script setup lang="ts">
import { ChevronDown, ChevronUp } from 'lucide-vue-next';
import { computed, ref, shallowRef, watch } from 'vue';
import type { TableFigure } from '../../../main/api/types';
import AppButton from '../../controls/AppButton.vue';
import { useSize } from '../../controls/use-size';
import { sentenceCase } from '../../controls/words';
import { usePreferences } from '../../stores/preferences';
import { useScene } from '../state/scene';
import { useViewer, type DockTab } from '../state/viewer';
import CursorReading from './CursorReading.vue';
import DetailsTab from './DetailsTab.vue';
import HistoryTab from './HistoryTab.vue';
import LevelsTab from './LevelsTab.vue';
import MeasureTab from './MeasureTab.vue';
import TableTab from './TableTab.vue';

const [preferences, scene, viewer] = [usePreferences(), useScene(), useViewer()];

const MIN_HEIGHT = 150;
const USUAL_SHARE = 0.215;
const TABLE_SHARE = 0.34;
const MAX_SHARE = 0.6;
const KEY_STEPS: Record<string, number> = { ArrowUp: 24, ArrowDown: -24 };
const TAB_STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

const folded = ref(false);
const windowSize = useSize(shallowRef(document.body));
const chosenHeight = ref(preferences.stored.dockHeight);
const tables = computed(() => {
  const found = scene.findings?.figures.filter((figure) => figure.kind === 'table') ?? [];
  return new Map(found.map((figure): [DockTab, TableFigure] => [`table-${figure.id}`, figure]));
});
const tabs = computed((): DockTab[] => {
  const ofPictures = scene.after?.view.picture ? (['levels', 'measure'] as const) : [];
  return ['details', ...tables.value.keys(), ...ofPictures, 'history'];
});
const tab = computed(() => (tabs.value.includes(viewer.tab) ? viewer.tab : 'details'));
const table = computed(() => tables.value.get(tab.value));
const height = computed(() => {
  const share = table.value ? TABLE_SHARE : USUAL_SHARE;
  return Math.round(chosenHeight.value ?? Math.max(share * windowSize.value.height, MIN_HEIGHT));
});

function resize(change = 0): void {
  if (change === 0) return;
  chosenHeight.value = Math.max(
    Math.min(height.value + change, MAX_SHARE * innerHeight),
    MIN_HEIGHT,
  );
}

const grab = (event: PointerEvent): void =>
  (event.target as Element).setPointerCapture(event.pointerId);
const keep = (): void => preferences.change({ dockHeight: chosenHeight.value });

function drag(event: PointerEvent): void {
  const grip = event.target as Element;
  if (grip.hasPointerCapture(event.pointerId))
    resize(grip.getBoundingClientRect().top + 3 - event.clientY);
}

function open(name: DockTab): void {
  viewer.tab = name;
  folded.value = false;
}

function step(event: KeyboardEvent): void {
  if (!(event.key in TAB_STEPS)) return;
  const all = tabs.value;
  const next = all[(all.indexOf(tab.value) + TAB_STEPS[event.key] + all.length) % all.length];
  open(next);
  document.getElementById(`dock-${next}`)?.focus();
}

watch(() => viewer.tab, open);
</script>

<template>
  <div class="dock">
    <div
      v-if="!folded"
      class="grip"
      role="separator"
      tabindex="0"
      aria-label="Height of the lower panel"
      aria-orientation="horizontal"
      :aria-valuenow="Math.round(height)"
      @pointerdown="grab"
      @pointermove="drag"
      @pointerup="keep"
      @keydown="resize(KEY_STEPS[$event.key])"
      @blur="keep"
    />
    <div class="bar row">
      <div class="tabs" role="tablist" aria-label="Lower panel" @keydown="step">
        <button
          v-for="name in tabs"
          :id="`dock-${name}`"
          :key="name"
          type="button"
          role="tab"
          :aria-selected="name === tab"
          :tabindex="name === tab ? 0 : -1"
          @click="open(name)"
        >
          {{ tables.get(name)?.title ?? sentenceCase(name) }}
        </button>
      </div>
      <CursorReading />
      <AppButton
        variant="quiet"
        :icon="folded ? ChevronUp : ChevronDown"
        :label="folded ? 'Show the lower panel' : 'Hide the lower panel'"
        @click="folded = !folded"
      />
    </div>
    <div
      v-if="!folded"
      class="page"
      role="tabpanel"
      tabindex="0"
      :aria-labelledby="`dock-${tab}`"
      :style="{ height: `${height}px` }"
    >
      <DetailsTab v-if="tab === 'details'" />
      <TableTab v-else-if="table" :key="table.id" class="table" :table="table" />
      <LevelsTab v-else-if="tab === 'levels'" />
      <MeasureTab v-else-if="tab === 'measure' && scene.after" :image="scene.after.view.shape" />
      <HistoryTab v-else />
    </div>
  </div>
</template>

<style scoped>
.dock {
  position: relative;
  border-top: 1px solid var(--border);
}

.grip {
  position: absolute;
  inset: -3px 0 auto;
  height: 6px;
  cursor: ns-resize;
  touch-action: none;
}

.bar {
  height: 32px;
  padding: 0 6px;
  border-bottom: 1px solid var(--border);
}

.tabs {
  display: flex;
  align-self: stretch;
}

.tabs button {
  margin-bottom: -1px;
  padding: 0 10px;
  color: var(--text-muted);
  font-size: 12.5px;
  font-weight: 500;
  white-space: nowrap;
}

.tabs [aria-selected='true'] {
  box-shadow: inset 0 -2px var(--accent);
  color: var(--text);
}

.page {
  position: relative;
  max-height: 60vh;
  padding: 10px 14px;
  overflow: auto;
}
/* The table scrolls by itself, so the page around it must not. */
.page .table {
  position: absolute;
  inset: 4px 6px 0 14px;
  height: auto;
}
</style>
