<script setup lang="ts">
import { call } from '../api/client';
import { useAnswer } from '../api/use-answer';
import DataTable from '../controls/DataTable.vue';
import NoticeLine from '../controls/NoticeLine.vue';
import { useCatalogue } from '../stores/catalogue';
import { useSession } from '../stores/session';

const session = useSession();
const { reworded } = useCatalogue();
const { value: results } = useAnswer(
  () => {
    const scans = session.items.filter(
      (item) => item.kind === 'result' && item.operation === 'superres',
    );
    return scans.length > 0
      ? [session.view?.key, ...scans.map(({ id, name }) => id + name)]
      : undefined;
  },
  () => call('scan.results', {}),
);
</script>

<template>
  <section v-if="results" class="results stack" aria-label="Scans in this session">
    <DataTable
      :label="results.table.title"
      :columns="results.table.columns"
      :rows="results.table.rows"
    />
    <p class="muted small">{{ results.table.caption }}</p>
    <NoticeLine v-for="warning in results.warnings" :key="warning" kind="warning">
      The newest: {{ reworded(warning) }}
    </NoticeLine>
  </section>
</template>

<style scoped>
.results {
  flex: none;
  gap: 6px;
  max-height: 30vh;
  padding: 8px 16px;
  overflow-y: auto;
  border-top: 1px solid var(--border);
}

.results > * {
  flex: none;
}
</style>
