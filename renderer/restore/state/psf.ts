import { defineStore } from 'pinia';
import { computed, shallowRef, watch, type Ref } from 'vue';
import { comesFromData } from '../../../main/api/display';
import type { Draft, PsfDescription } from '../../../main/api/routes/workbench';
import { call } from '../../api/client';
import { runJob } from '../../api/run-job';
import { useAnswer } from '../../api/use-answer';
import { useCatalogue } from '../../stores/catalogue';
import { useSession } from '../../stores/session';
import { useDraft } from './draft';
import { isPsfSetting, psfParameterOf } from './fitting';
import { usePreview } from './preview';
import { Search, type Attempt } from './search';
import { useSubject } from './subject';

export const PSF_FIGURES = ['psf', 'transfer', 'psf-xy', 'psf-xz'];

/** A PSF is measured on the data as these correct it. */
const PSF_INPUTS = ['data', 'psf', 'dark', 'flat'];
const QUIET_MS = 300;

/** The part of a draft that its PSF depends on. */
function psfPartOf({ operation, parameters, inputs }: Draft, text: string): Draft {
  const settings = Object.entries(parameters).filter(([name]) => isPsfSetting(name));
  return {
    operation,
    parameters: { ...Object.fromEntries(settings), ...(!inputs.psf && { psf: text }) },
    inputs: Object.fromEntries(
      Object.entries(inputs).filter(([name]) => PSF_INPUTS.includes(name)),
    ),
  };
}

function describe(request: Draft): Attempt<PsfDescription> {
  let job = '';
  const ask = (id: string): Promise<PsfDescription> =>
    call('draft.psf', { ...request, job: (job = id) });
  return {
    answer: runJob('Finding the blur', ask, QUIET_MS),
    cancel: () => void call('job.cancel', { job }).catch(() => undefined),
  };
}

function until(holds: () => boolean): Promise<void> {
  return new Promise((resolve) => {
    if (holds()) return resolve();
    const stop = watch(holds, () => resolve(stop()));
  });
}

/** What the draft asks of its PSF, and the answer of a result that has not been edited. */
function useQuestion(): {
  text: Ref<string>;
  request: Ref<Draft | undefined>;
  stored: Ref<PsfDescription | undefined>;
} {
  const [draft, subject] = [useDraft(), useSubject()];
  const parameter = computed(
    () => draft.operation && draft.current && psfParameterOf(draft.operation, draft.current),
  );
  const text = computed(() =>
    String(draft.current?.parameters.psf ?? parameter.value?.default ?? ''),
  );
  const request = computed(() => {
    const isNamed =
      parameter.value && (text.value || draft.current?.inputs.psf) && !draft.awaitedPsf;
    return isNamed && draft.current ? psfPartOf(draft.current, text.value) : undefined;
  });
  const stored = computed(() => {
    const details = subject.current?.details;
    if (!details || details.draft !== draft.current || !details.summary.psf) return undefined;
    const figures = details.figures.filter(({ id }) => PSF_FIGURES.includes(id));
    return { facts: details.summary.psf, figures, warnings: [] };
  });
  return { text, request, stored };
}

/**
 * The PSF that the draft would use. One that comes from the data is found here, once: previews and
 * runs wait for it, and then take it from their jobs' memo.
 */
export const usePsf = defineStore('psf', () => {
  const [draft, session, preview] = [useDraft(), useSession(), usePreview()];
  const { text, request, stored } = useQuestion();
  const attempt = shallowRef(0);
  const isFromData = computed(
    () =>
      !draft.current?.inputs.psf && comesFromData(text.value, useCatalogue().declared.psfModels),
  );
  const key = computed(() => {
    if (!request.value || !draft.data || stored.value) return undefined;
    // Merely opening a very large image should not set off an estimate of its blur.
    if (!draft.edited && (draft.data.view.picture?.overview.step ?? 1) > 1) return undefined;
    const items = Object.values(request.value.inputs).map((id) => session.find(id));
    return JSON.stringify([request.value, items, attempt.value]);
  });
  const search = new Search(() => key.value);
  const outcome = computed(() => search.outcomeOf(key.value));
  const isCancelled = computed(() => outcome.value === 'cancelled');
  const isAwaited = computed(() => isFromData.value && !!key.value && outcome.value !== 'answered');

  watch(key, () => search.drop());
  watch(isAwaited, (held) => (preview.held = held), { flush: 'sync', immediate: true });
  const { value, failure } = useAnswer(
    () => (key.value && request.value ? { key: key.value, request: request.value } : undefined),
    async (asked) => {
      if (!isFromData.value) await preview.giveWay();
      const answer = await search.start(asked.key, () => describe(asked.request));
      return { ...answer, of: asked.request.inputs.data };
    },
    () => draft.current?.inputs.data,
  );

  /** The last PSF of this data stays until the next arrives, so that the form does not jump. */
  let last: (PsfDescription & { of?: string }) | undefined;
  const described = computed(() => {
    const of = draft.current?.inputs.data;
    last = stored.value ? { ...stored.value, of } : (value.value ?? last);
    const isValid = request.value && last?.of === of && !failure.value && !isCancelled.value;
    return isValid ? last : undefined;
  });

  const retry = (): void => void attempt.value++;

  /** Waits for the estimate that a run would otherwise repeat. False if the user cancels it. */
  async function found(): Promise<boolean> {
    if (isCancelled.value) retry();
    const asked = key.value;
    if (!isAwaited.value || !asked) return true;
    const endedOrLeft = until(() => outcome.value !== undefined || key.value !== asked);
    return (await search.hold(asked, endedOrLeft)) !== 'cancelled';
  }

  return {
    text,
    request,
    described,
    refusal: failure,
    isFromData,
    isAwaited,
    isCancelled,
    retry,
    found,
  };
});
