<script setup lang="ts">
import { ClipboardCopy, GitCompareArrows, SlidersHorizontal } from 'lucide-vue-next';
import { computed } from 'vue';
import { formatDuration, formatNumber, formatSetting } from '../../../main/api/display';
import type { Item } from '../../../main/api/session';
import { useAnswer } from '../../api/use-answer';
import AppButton from '../../controls/AppButton.vue';
import EmptyState from '../../controls/EmptyState.vue';
import { formatMoment } from '../../controls/words';
import ItemName from '../../library/ItemName.vue';
import { useLibrary } from '../../library/store';
import { useCatalogue } from '../../stores/catalogue';
import { useSession } from '../../stores/session';
import { useStatus } from '../../stores/status';
import { copyCommandLine, reuseSettings } from '../state/actions';
import { methodOf, parametersOf } from '../state/fitting';
import { useSubject } from '../state/subject';

const [library, session, status, subject] = [useLibrary(), useSession(), useStatus(), useSubject()];

const runs = computed(() => session.items.filter(({ kind }) => kind === 'result').reverse());

async function describe(id: string): Promise<[string, Record<string, string>]> {
  const details = await library.detailsOf(id).catch(() => undefined);
  if (!details) return [id, { settings: 'Cannot be read' }];
  const { draft, summary, seconds } = details;
  const operation = useCatalogue().operation(draft.operation);
  if (!operation) return [id, { settings: draft.operation }];
  const declared = parametersOf(operation, draft);
  const values = Object.entries(draft.parameters).map(
    ([name, value]) => `${declared[name].label} ${formatSetting(value, declared[name])}`,
  );
  const files = Object.entries(draft.inputs)
    .filter(([name]) => name !== 'data' && name !== 'truth')
    .map(
      ([name, item]) =>
        `${operation.inputs[name]?.label}: ${session.find(item)?.name ?? 'removed'}`,
    );
  const { psnr } = summary.metrics ?? {};
  const score = typeof psnr === 'number' ? `${formatNumber(psnr)} dB` : '';
  return [
    id,
    {
      settings: [methodOf(operation, draft).label, ...files, ...values].join(', '),
      score,
      time: formatDuration(seconds),
    },
  ];
}

const { value: facts } = useAnswer(
  () => runs.value.map(({ id }) => id),
  async (ids) => new Map(await Promise.all(ids.map(describe))),
);

function compare({ id }: Item): void {
  subject.rivalId = subject.rivalId === id ? undefined : id;
}
</script>

<template>
  <EmptyState
    v-if="runs.length === 0"
    text="Every run is kept here, to compare, reuse or copy as a command line."
  />
  <table v-else class="numeric">
    <thead class="muted">
      <tr>
        <th scope="col">Run</th>
        <th scope="col" class="settings">Settings</th>
        <th scope="col" class="figure">PSNR</th>
        <th scope="col" class="figure">Took</th>
        <th scope="col" class="actions"><span class="visually-hidden">Actions</span></th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="run in runs" :key="run.id" :class="{ selected: run.id === session.selectedId }">
        <th scope="row">
          <button
            type="button"
            :title="`Of ${session.find(run.parent)?.name ?? 'removed data'}, ${formatMoment(run.createdAt)}`"
            @click="session.select(run.id)"
          >
            <ItemName :name="run.name" />
          </button>
        </th>
        <td class="truncated muted" :title="facts?.get(run.id)?.settings">
          {{ facts?.get(run.id)?.settings }}
        </td>
        <td class="figure">{{ facts?.get(run.id)?.score }}</td>
        <td class="figure muted">{{ facts?.get(run.id)?.time }}</td>
        <td class="actions">
          <AppButton
            variant="quiet"
            :icon="GitCompareArrows"
            :label="`Compare with ${run.name}`"
            :pressed="subject.rivalId === run.id"
            :disabled="run.id === session.selectedId"
            @click="compare(run)"
          />
          <AppButton
            variant="quiet"
            :icon="SlidersHorizontal"
            :label="`Reuse the settings of ${run.name}`"
            @click="status.attempt(() => reuseSettings(run))"
          />
          <AppButton
            variant="quiet"
            :icon="ClipboardCopy"
            :label="`Copy the command line of ${run.name}`"
            @click="status.attempt(() => copyCommandLine(run))"
          />
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  --control-height: 26px;

  width: 100%;
  margin-top: -4px;
  border-spacing: 0;
  font-size: 12px;
  table-layout: fixed;
}

th,
td {
  padding: 0 8px;
  border-bottom: 1px solid var(--border);
  font-weight: 400;
  text-align: left;
}

thead th {
  height: 22px;
}

th button {
  display: block;
  max-width: 100%;
  min-height: var(--control-height);
  padding: 2px 0;
  font-weight: 500;
}

.selected {
  background: var(--accent-soft);
}

.settings {
  width: 28%;
}

.figure {
  width: 76px;
  text-align: right;
}

.actions {
  width: 88px;
  padding: 0;
  line-height: 0;
  text-align: right;
}
</style>
