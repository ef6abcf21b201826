<script setup lang="ts">
import { RotateCw, Save } from 'lucide-vue-next';
import { computed } from 'vue';
import { describePsf, fileStemOf, rulerOf } from '../../../main/api/display';
import { bridge, call } from '../../api/client';
import { runJob } from '../../api/run-job';
import AppButton from '../../controls/AppButton.vue';
import NoticeLine from '../../controls/NoticeLine.vue';
import WorkInProgress from '../../plots/WorkInProgress.vue';
import { useCatalogue } from '../../stores/catalogue';
import { useSession } from '../../stores/session';
import { useStatus } from '../../stores/status';
import { useDraft } from '../state/draft';
import { usePsf } from '../state/psf';
import PsfFigures from './PsfFigures.vue';

/** Each keeps the pitch, and the faint wings that whole numbers would lose. */
const FORMATS = {
  image: [
    { name: 'TIFF', extensions: ['tif', 'tiff'] },
    { name: 'FITS', extensions: ['fits'] },
  ],
  spectrum: [{ name: 'CSV', extensions: ['csv'] }],
};

const [draft, psf, session, status] = [useDraft(), usePsf(), useSession(), useStatus()];
const { reworded } = useCatalogue();

const spectrum = computed(() => draft.data?.view.spectrum);
const forming = computed(() =>
  status.activities.filter(({ figure }) => figure?.id === 'psf').at(-1),
);
/** Data that was left as it is has no kernel to show or to save. */
const isApplied = computed(() => psf.described?.facts.applied !== false);
/** What was made of the data, and why. */
const finding = computed(() => {
  if (psf.isAwaited) return 'Finding the blur…';
  const facts = psf.isFromData && psf.described?.facts;
  if (!facts) return undefined;
  if (facts.reason) return String(facts.reason);
  return facts.certainty
    ? `${describePsf(facts, spectrum.value && rulerOf(spectrum.value))}.`
    : undefined;
});

const warnings = computed(() =>
  psf.isAwaited ? [] : psf.described?.warnings.filter((warning) => warning !== finding.value),
);

async function save(): Promise<void> {
  const { request } = psf;
  if (!request) return;
  const formats = FORMATS[spectrum.value ? 'spectrum' : 'image'];
  const stem = fileStemOf(session.find(request.inputs.data)?.name ?? 'data');
  const output = await bridge.chooseOutput(`${stem}-psf.${formats[0].extensions[0]}`, formats);
  if (!output) return;
  const { token } = output;
  const notes = await runJob('Save the PSF', (job) =>
    call('draft.savePsf', { job, draft: request, token }),
  );
  await bridge.deliver(output);
  status.say(`Saved ${output.name}. To use it on other data, set the PSF to “From a file”.`);
  for (const note of notes) status.raise('warning', note);
}
</script>

<template>
  <WorkInProgress v-if="forming" :activity="forming" />
  <AppButton v-else-if="psf.isCancelled" :icon="RotateCw" @click="psf.retry"
    >Find the blur</AppButton
  >
  <template v-else-if="psf.described?.figures.length">
    <NoticeLine v-if="finding" kind="info">{{ reworded(finding) }}</NoticeLine>
    <NoticeLine v-for="warning in warnings" :key="warning" kind="warning">
      {{ reworded(warning) }}
    </NoticeLine>
    <PsfFigures
      v-if="isApplied"
      :class="{ outdated: psf.isAwaited }"
      :figures="psf.described.figures"
    />
    <AppButton
      v-if="psf.isFromData && isApplied"
      :icon="Save"
      :disabled="psf.isAwaited"
      @click="status.attempt(save)"
      >Save the PSF</AppButton
    >
  </template>
</template>

<style scoped>
.outdated {
  opacity: 0.35;
}
</style>
