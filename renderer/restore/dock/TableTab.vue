<script setup lang="ts">
import { Download } from 'lucide-vue-next';
import { formatCount } from '../../../main/api/display';
import type { TableFigure } from '../../../main/api/types';
import AppButton from '../../controls/AppButton.vue';
import DataTable from '../../controls/DataTable.vue';
import { useStatus } from '../../stores/status';
import { useTables } from '../state/tables';

defineProps<{ table: TableFigure }>();
const [status, tables] = [useStatus(), useTables()];
</script>

<template>
  <div class="table-tab">
    <div class="row">
      <span class="count numeric">{{ formatCount(table.rows.length, 'row') }}</span>
      <span class="caption muted small truncated" :title="table.caption">{{ table.caption }}</span>
      <AppButton :icon="Download" @click="status.attempt(() => tables.save(table))"
        >Save as CSV</AppButton
      >
    </div>
    <DataTable
      v-model:chosen="tables.chosen"
      :label="table.title"
      :columns="table.columns"
      :rows="table.rows"
      :numbered="table.marks !== undefined"
      sortable
    />
  </div>
</template>

<style scoped>
.table-tab {
  display: flex;
  flex-direction: column;
  gap: 4px;
}

.count {
  font-size: 12px;
  font-weight: 600;
  white-space: nowrap;
}

.caption {
  flex: 1;
}
</style>
