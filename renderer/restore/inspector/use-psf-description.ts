import { computed, type Ref } from 'vue';
import type { Failure } from '../../../main/api/failure';
import type { Draft, PsfDescription } from '../../../main/api/routes/workbench';
import { call } from '../../api/client';
import { useAnswer } from '../../api/use-answer';
import { useSession } from '../../stores/session';
import { useDraft } from '../state/draft';
import { usePreview } from '../state/preview';
import { useSubject } from '../state/subject';

export const PSF_FIGURES = ['psf', 'transfer'];

/** The PSF that the draft would use: from its file, or else from `text`. */
export function usePsfDescription(text: () => string): {
  described: Readonly<Ref<PsfDescription | undefined>>;
  refusal: Readonly<Ref<Failure | undefined>>;
} {
  const [draft, session, subject, preview] = [useDraft(), useSession(), useSubject(), usePreview()];

  /** A result that has not been edited has its PSF with it. */
  const stored = computed(() => {
    const details = subject.current?.details;
    if (!details || details.draft !== draft.current || !details.summary.psf) return undefined;
    const figures = details.figures.filter(({ id }) => PSF_FIGURES.includes(id));
    return { facts: details.summary.psf, figures, warnings: [] };
  });

  const { value, failure } = useAnswer(
    () => {
      if (!draft.current || !draft.data || draft.awaitedPsf || stored.value) return undefined;
      // Merely opening a very large image should not set off an estimate of its blur.
      if (!draft.edited && (draft.data.view.picture?.overview.step ?? 1) > 1) return undefined;
      const { operation } = draft.current;
      const { data, psf } = draft.current.inputs;
      const request: Draft = psf
        ? { operation, parameters: {}, inputs: { data, psf } }
        : { operation, parameters: { psf: text() }, inputs: { data } };
      const items = [session.find(data), session.find(psf)];
      return psf || text() ? { request, items } : undefined;
    },
    async ({ request }) => {
      await preview.giveWay();
      return { ...(await call('draft.psf', request)), of: request.inputs.data };
    },
    () => draft.current?.inputs.data,
  );

  /** The last PSF of this data stays until the next arrives, so that the form does not jump. */
  let last: (PsfDescription & { of?: string }) | undefined;
  const described = computed(() => {
    const of = draft.current?.inputs.data;
    last = stored.value ? { ...stored.value, of } : (value.value ?? last);
    const isNamed = Boolean(text() || draft.current?.inputs.psf) && !draft.awaitedPsf;
    return isNamed && last?.of === of && !failure.value ? last : undefined;
  });
  return { described, refusal: failure };
}
