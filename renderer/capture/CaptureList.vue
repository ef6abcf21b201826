<script setup lang="ts">
import { Aperture, Moon, Sun } from 'lucide-vue-next';
import type { Component } from 'vue';
import type { Item } from '../../main/api/session';
import type { JsonObject } from '../../main/api/types';
import PanelSection from '../controls/PanelSection.vue';
import { formatMoment } from '../controls/words';
import { useCaptureStore } from './capture-store';

defineProps<{ captures: readonly Item[]; shownId?: string }>();

const ICONS: Partial<Record<string, Component>> = { dark: Moon, flat: Sun };

const capture = useCaptureStore();

const detailsOf = (item: Item): JsonObject => (item.kind === 'capture' && item.details) || {};

/** A capture has no counts until its recording ends. */
function shortfallOf(item: Item): string | undefined {
  const { stored, planned } = detailsOf(item);
  if (planned === undefined) return capture.isRecording ? undefined : 'interrupted';
  return Number(stored) < Number(planned) ? `${stored} of ${planned}` : undefined;
}
</script>

<template>
  <PanelSection title="Captures" class="captures">
    <p v-if="captures.length === 0" class="muted small">
      Recordings, scans and calibrations are listed here.
    </p>
    <ul v-else>
      <li v-for="item in captures" :key="item.id">
        <button
          type="button"
          class="row"
          :aria-current="item.id === shownId"
          :disabled="capture.isRecording"
          @click="capture.show(item.id)"
        >
          <component
            :is="ICONS[`${detailsOf(item).subject}`] ?? Aperture"
            :size="15"
            aria-hidden="true"
          />
          <span class="grow">
            <span class="name truncated">{{ item.name }}</span>
            <span class="row small">
              <span class="muted grow truncated">{{ formatMoment(item.createdAt) }}</span>
              <span v-if="shortfallOf(item)" class="shortfall numeric">{{
                shortfallOf(item)
              }}</span>
            </span></span
          >
        </button>
      </li>
    </ul>
  </PanelSection>
</template>

<style scoped>
.captures {
  flex: 1;
  min-height: 140px;
  overflow-y: auto;
}

ul {
  margin: 0 -8px;
}

button {
  gap: 9px;
  width: 100%;
  padding: 5px 8px;
  border-radius: var(--radius);
  text-align: left;
}

button:hover:enabled {
  background: var(--hover);
}

button[aria-current='true'],
button[aria-current='true']:hover:enabled {
  background: var(--accent-soft);
}

svg {
  color: var(--text-muted);
}

.name {
  display: block;
}

.shortfall {
  padding: 0 6px;
  border-radius: 9px;
  background: var(--warning-soft);
  color: var(--warning);
}
</style>
