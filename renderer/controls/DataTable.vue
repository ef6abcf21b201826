<script setup lang="ts">
import { computed, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { formatCell } from '../../main/api/display';
import type { TableFigure } from '../../main/api/types';
import { nextSorting, orderOf, type Sorting } from './table-order';

const props = withDefaults(
  defineProps<{
    label: string;
    columns: TableFigure['columns'];
    rows: TableFigure['rows'];
    digits?: number;
    /** Each row shows its number, and can be picked with a click or the arrow keys. */
    numbered?: boolean;
    sortable?: boolean;
  }>(),
  { digits: 6 },
);
const chosen = defineModel<number>('chosen');

/** In CSS pixels. Of a long table, only the rows about those in sight are in the page. */
const ROW_HEIGHT = 24;
const DRAWN_ROWS = 150;
const KEY_STEPS: Record<string, number> = { ArrowUp: -1, ArrowDown: 1 };

const host = useTemplateRef('host');
const sorting = shallowRef<Sorting>();
const scrolled = ref(0);
const order = computed(() => orderOf(props.rows, sorting.value));
const first = computed(() => {
  const wanted = Math.floor(scrolled.value / ROW_HEIGHT - DRAWN_ROWS / 3);
  return Math.max(0, Math.min(wanted, props.rows.length - DRAWN_ROWS));
});
const drawn = computed(() => order.value.slice(first.value, first.value + DRAWN_ROWS));
const margins = computed(() => ({
  marginTop: `${first.value * ROW_HEIGHT}px`,
  marginBottom: `${(props.rows.length - first.value - drawn.value.length) * ROW_HEIGHT}px`,
  '--row-height': `${ROW_HEIGHT}px`,
}));

function pick(index: number): void {
  if (props.numbered) chosen.value = index;
}

function step(event: KeyboardEvent): void {
  if (!props.numbered || !(event.key in KEY_STEPS)) return;
  const now = chosen.value === undefined ? -1 : order.value.indexOf(chosen.value);
  chosen.value = order.value[now + KEY_STEPS[event.key]] ?? chosen.value;
  event.preventDefault();
}

function scrollToChosen(): void {
  if (!host.value || !props.numbered || chosen.value === undefined) return;
  const top = order.value.indexOf(chosen.value) * ROW_HEIGHT;
  const lowest = top + 2 * ROW_HEIGHT - host.value.clientHeight;
  host.value.scrollTop = Math.min(Math.max(host.value.scrollTop, lowest), top);
}

watch([chosen, host, sorting], scrollToChosen, { flush: 'post' });
</script>

<template>
  <div
    ref="host"
    class="scrolling"
    tabindex="0"
    role="group"
    :aria-label="label"
    @scroll="scrolled = host?.scrollTop ?? 0"
    @keydown="step"
  >
    <table class="numeric" :style="margins" :aria-rowcount="rows.length + 1">
      <thead>
        <tr>
          <th v-if="numbered" scope="col" class="number">No.</th>
          <th
            v-for="(column, index) in columns"
            :key="index"
            scope="col"
            :class="{ words: typeof rows[0]?.[index] === 'string' }"
            :aria-sort="sorting?.column === index ? sorting.direction : undefined"
          >
            <button v-if="sortable" type="button" @click="sorting = nextSorting(sorting, index)">
              {{ column }}
            </button>
            <template v-else>{{ column }}</template>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="index in drawn"
          :key="index"
          :aria-current="numbered && index === chosen"
          @click="pick(index)"
        >
          <td v-if="numbered" class="muted">{{ index + 1 }}</td>
          <td
            v-for="(cell, column) in rows[index]"
            :key="column"
            :class="{ words: typeof cell === 'string' }"
          >
            {{ formatCell(cell, digits) }}
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.scrolling {
  min-height: 0;
  overflow: auto;
  overflow-anchor: none;
}

table {
  width: 100%;
  border-spacing: 0;
  font-size: 12px;
}

th,
td {
  box-sizing: border-box;
  height: var(--row-height);
  padding: 0 8px;
  border-bottom: 1px solid var(--border);
  text-align: right;
  white-space: nowrap;
}

th {
  position: sticky;
  top: 0;
  background: var(--panel);
  color: var(--text-muted);
  font-weight: 500;
  vertical-align: middle;
  white-space: normal;
}

.number {
  width: 48px;
}

th[aria-sort='ascending'] button::after {
  content: ' ↑';
}

th[aria-sort='descending'] button::after {
  content: ' ↓';
}

tr[aria-current='true'] {
  background: var(--accent-soft);
}

.words {
  text-align: left;
}
</style>
