<script setup lang="ts">
import { Download, FolderOpen, Play, Save, Sheet, Undo2 } from 'lucide-vue-next';
import { computed, ref } from 'vue';
import type { ScanPlan } from '../../main/api/routes/scan';
import CalibrationOffer from '../capture/CalibrationOffer.vue';
import { useCaptureStore } from '../capture/capture-store';
import { useDeviceStore } from '../capture/device-store';
import AppButton from '../controls/AppButton.vue';
import NoticeLine from '../controls/NoticeLine.vue';
import WorkspaceLayout from '../controls/WorkspaceLayout.vue';
import { useCatalogue } from '../stores/catalogue';
import { useCommand } from '../stores/shell';
import { useStatus } from '../stores/status';
import { exportPlan, keepPlan, openPlan, runPlan } from './actions';
import ForecastBar from './ForecastBar.vue';
import { useForecastStore, usePlanStore } from './plan-store';
import PlanSettings from './PlanSettings.vue';
import PositionList from './PositionList.vue';
import SavedPlans from './SavedPlans.vue';
import ScanMap from './ScanMap.vue';
import ScanResults from './ScanResults.vue';

const { reworded } = useCatalogue();
const plans = usePlanStore();
const forecasts = useForecastStore();
const capture = useCaptureStore();
const device = useDeviceStore();
const { attempt } = useStatus();
const isRunning = ref(false);

const failure = computed(() => forecasts.failure ?? capture.failure);
const canRun = computed(() => !forecasts.failure && !isRunning.value && !capture.isRecording);
const station = computed(() =>
  isRunning.value && capture.isRecording ? device.picture?.station : undefined,
);

function withPlan(action: (plan: ScanPlan) => Promise<void>): Promise<unknown> {
  return attempt(() => plans.plan && action(plans.plan));
}

async function run(): Promise<void> {
  if (!canRun.value) return;
  isRunning.value = true;
  await withPlan(runPlan);
  isRunning.value = false;
}

/** Text boxes keep their own Undo. */
function undoByKey(event: KeyboardEvent): void {
  const isTyping = event.target instanceof HTMLInputElement && event.target.type === 'text';
  if (event.key !== 'z' || !(event.ctrlKey || event.metaKey) || isTyping) return;
  event.preventDefault();
  plans.undo();
}

useCommand('run', run);
useCommand('export-result', () => withPlan((plan) => exportPlan(plan, 'json')));
</script>

<template>
  <WorkspaceLayout
    left-label="Plans and positions"
    right-label="Scan settings"
    @keydown="undoByKey"
  >
    <template #left>
      <SavedPlans />
      <PositionList v-if="plans.plan" :plan="plans.plan" />
    </template>

    <div class="toolbar row">
      <h2 class="grow truncated">{{ plans.plan?.name }}</h2>
      <AppButton
        variant="quiet"
        :icon="Undo2"
        label="Undo"
        :disabled="plans.earlier.length === 0"
        @click="plans.undo()"
      />
      <AppButton variant="quiet" :icon="FolderOpen" @click="attempt(openPlan)">Open…</AppButton>
      <AppButton variant="quiet" :icon="Save" @click="withPlan(keepPlan)">Save</AppButton>
      <AppButton
        variant="quiet"
        :icon="Download"
        @click="withPlan((plan) => exportPlan(plan, 'json'))"
      >
        Export plan…
      </AppButton>
      <AppButton variant="quiet" :icon="Sheet" @click="withPlan((plan) => exportPlan(plan, 'csv'))">
        Export CSV…
      </AppButton>
    </div>
    <ScanMap v-if="plans.plan" :plan="plans.plan" :station="station" />
    <p id="scan-map-help" class="help muted small">
      Shading shows how often each fine cell of a pixel is sampled. Drag a position, or double-click
      to add one. Keys: arrows move it, Page Up and Page Down choose another, Delete removes it.
    </p>
    <div class="notices" role="status">
      <NoticeLine v-for="warning in forecasts.forecast?.warnings" :key="warning" kind="warning">
        {{ warning }} Crosses mark where the stage stops.
      </NoticeLine>
    </div>
    <ForecastBar :forecast="forecasts.forecast" />
    <ScanResults />

    <template #right><PlanSettings v-if="plans.plan" :plan="plans.plan" /></template>
    <template #actions>
      <NoticeLine v-if="failure" kind="error">{{ reworded(failure.message) }}</NoticeLine>
      <CalibrationOffer />
      <AppButton variant="primary" :icon="Play" :disabled="!canRun" @click="run">
        Run scan and reconstruct
      </AppButton>
    </template>
  </WorkspaceLayout>
</template>

<style scoped>
.toolbar {
  flex: none;
  gap: 2px;
  height: 41px;
  padding: 0 8px 0 14px;
  border-bottom: 1px solid var(--border);
}

h2 {
  font-size: var(--text-body);
  font-weight: 600;
}

.help {
  padding: 0 28px 10px;
  background: var(--stage);
  text-align: center;
}

.notices:not(:empty) {
  padding: 0 14px 10px;
  background: var(--stage);
}
</style>
