<script setup lang="ts">
import { formatCell } from '../../main/api/display';
import type { TableFigure } from '../../main/api/types';

withDefaults(
  defineProps<{
    label: string;
    columns: TableFigure['columns'];
    rows: TableFigure['rows'];
    digits?: number;
  }>(),
  { digits: 6 },
);
</script>

<template>
  <div class="scrolling" tabindex="0" role="group" :aria-label="label">
    <table class="numeric">
      <thead>
        <tr>
          <th
            v-for="(column, index) in columns"
            :key="index"
            scope="col"
            :class="{ words: typeof rows[0]?.[index] === 'string' }"
          >
            {{ column }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, rowIndex) in rows" :key="rowIndex">
          <td
            v-for="(cell, index) in row"
            :key="index"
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
}

table {
  width: 100%;
  border-spacing: 0;
  font-size: 12px;
}

th,
td {
  padding: 3px 8px;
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
  vertical-align: bottom;
  white-space: normal;
}

.words {
  text-align: left;
}
</style>
