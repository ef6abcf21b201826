import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { Failure } from '../../../main/api/failure';
import type { Draft } from '../../../main/api/routes/workbench';
import { call } from '../../api/client';
import { useAnswer } from '../../api/use-answer';
import { revisionOf } from '../../library/store';
import { useCatalogue } from '../../stores/catalogue';
import { useSession } from '../../stores/session';
import { fitted } from './fitting';
import { draftFor, useUnrun, withEntry, withoutRemoved } from './starting-draft';
import { sideOf, useSubject, type Side } from './subject';

/** The draft's `data` input, as the viewer would show it. */
function useData(draft: () => Draft | undefined): () => Side | undefined {
  const session = useSession();
  const id = (): string | undefined => draft()?.inputs.data;
  const { value } = useAnswer(
    () => {
      const item = session.find(id());
      return item && { of: item.id, at: [session.view?.key, revisionOf(item)] };
    },
    async ({ of }) => sideOf('Before', { of }, await call('data.view', { of })),
    id,
  );
  return () => {
    const { after } = useSubject().current ?? {};
    if (value.value?.data.of === id()) return value.value;
    return after && after.data.of === id() ? { ...after, label: 'Before' } : undefined;
  };
}

/** Follows the session as the inputs of a draft leave it or come back. */
function onRearrangement(draft: () => Draft | undefined, reload: (draft?: Draft) => void): void {
  const [session, subject] = [useSession(), useSubject()];
  // An unedited result waits for its details, which go on naming what it was made with.
  watch(
    () => session.items,
    () => {
      const shown = draft();
      if (shown && shown !== subject.current?.details?.draft && withoutRemoved(shown) !== shown)
        reload(shown);
    },
  );
  watch(
    () => subject.current,
    (present, earlier) => {
      if (present && earlier?.details && draft() === earlier.details.draft)
        reload(draftFor(present));
    },
  );
}

/** The run that the inspector is setting up. */
export const useDraft = defineStore('draft', () => {
  const [session, subject, unrun] = [useSession(), useSubject(), useUnrun()];
  const current = shallowRef<Draft>();
  /** The user has changed something since the item was selected, so a preview is due. */
  const edited = shallowRef(false);
  const failure = shallowRef<Failure>();
  /** A kind of PSF that says nothing yet: its file is still to be picked, or its mark to be made. */
  const awaitedPsf = shallowRef<string>();
  const data = computed(useData(() => current.value));
  const operation = computed(() => useCatalogue().operation(current.value?.operation));
  /** Another item has been selected, and until it is read these are the settings of the last. */
  const isOutdated = computed(() => subject.current?.id !== session.selectedId);
  const topic = (): string =>
    [session.view?.key, subject.current?.id, subject.current?.after?.view.shape.kind].join();

  /** A PSF file that has gone is asked for again, so that no other blur takes its place unnoticed. */
  function load(wanted?: Draft): void {
    const draft = wanted && withoutRemoved(wanted);
    if (draft && !draft.inputs.data && subject.item) return feedOnward();
    current.value = draft;
    edited.value = false;
    failure.value = undefined;
    awaitedPsf.value = wanted?.inputs.psf && !draft?.inputs.psf ? 'file' : undefined;
  }

  function recall(): void {
    const kept = subject.current && unrun.of(subject.current);
    load(kept ?? (subject.current && draftFor(subject.current)));
    // A result must not be shown under settings that did not make it.
    edited.value = kept !== undefined && subject.current?.details !== undefined;
  }

  /** A result goes back to the settings that made it. */
  function revert(): void {
    if (subject.current?.details) unrun.note(subject.current.id);
    recall();
  }

  function edit(changes: Partial<Draft>): void {
    const next = current.value && { ...current.value, ...changes };
    const chosen = useCatalogue().operation(next?.operation);
    if (!next || !chosen) return;
    if (changes.operation) awaitedPsf.value = undefined;
    current.value = data.value ? fitted(next, chosen, data.value.view.shape.kind) : next;
    edited.value = true;
    failure.value = undefined;
    if (subject.current) unrun.note(subject.current.id, current.value);
  }

  /** An input and a parameter of one name are alternatives, so each replaces the other. */
  function choose(name: string, { value, item }: { value?: string; item?: string }): void {
    const { parameters = {}, inputs = {} } = current.value ?? {};
    if (name === 'psf') awaitedPsf.value = undefined;
    edit({ parameters: withEntry(parameters, name, value), inputs: withEntry(inputs, name, item) });
  }

  /** Makes the selected result the data of the next run. */
  function feedOnward(): void {
    if (subject.current) load(draftFor({ ...subject.current, details: undefined }));
  }

  onRearrangement(() => current.value, load);
  watch(operation, (chosen) => (useCatalogue().inUse = chosen?.name));
  watch(topic, recall, { immediate: true, flush: 'sync' });
  const actions = { edit, choose, revert, feedOnward };
  return { current, edited, failure, awaitedPsf, data, operation, isOutdated, ...actions };
});
