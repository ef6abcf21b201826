import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { Failure } from '../../../main/api/failure';
import type { Draft } from '../../../main/api/routes/workbench';
import { call } from '../../api/client';
import { useAnswer } from '../../api/use-answer';
import { revisionOf } from '../../library/store';
import { useCatalogue } from '../../stores/catalogue';
import { useSession } from '../../stores/session';
import { fitted, freshDraft, usualOperation } from './fitting';
import { sideOf, useSubject, type Side, type Subject } from './subject';

function withEntry<T>(values: Record<string, T>, name: string, value?: T): Record<string, T> {
  const others = Object.entries(values).filter(([other]) => other !== name);
  return Object.fromEntries(value === undefined ? others : [...others, [name, value]]);
}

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

/** A result starts from the settings that made it, and other data from the usual ones. */
function draftFor({ id, after, details }: Subject, remembered?: Draft): Draft | undefined {
  if (details?.draft.inputs.data) return details.draft;
  const catalogue = useCatalogue();
  const operation = after && catalogue.operation(usualOperation(after.view));
  return remembered ?? (operation && freshDraft(operation, id, after.view.shape.kind));
}

function onRemoval(act: () => void): void {
  const session = useSession();
  watch(
    () => session.items.length,
    (count, earlier) => count < earlier && act(),
  );
}

/** The run that the inspector is setting up. */
export const useDraft = defineStore('draft', () => {
  const subject = useSubject();
  const session = useSession();
  const current = shallowRef<Draft>();
  /** The user has changed something since the item was selected, so a preview is due. */
  const edited = shallowRef(false);
  const failure = shallowRef<Failure>();
  /** A kind of PSF that says nothing yet: its file is still to be picked, or its mark to be made. */
  const awaitedPsf = shallowRef<string>();
  const remembered = new Map<string, Draft>();
  const data = computed(useData(() => current.value));
  const operation = computed(() => useCatalogue().operation(current.value?.operation));
  const memoryKey = (): string =>
    [session.view?.key, subject.current?.id, subject.current?.after?.view.shape.kind].join();

  function load(draft: Draft | undefined): void {
    current.value = draft;
    edited.value = false;
    failure.value = awaitedPsf.value = undefined;
  }

  function revert(): void {
    load(subject.current && draftFor(subject.current, remembered.get(memoryKey())));
  }

  function edit(changes: Partial<Draft>): void {
    const next = current.value && { ...current.value, ...changes };
    const chosen = useCatalogue().operation(next?.operation);
    if (!next || !chosen) return;
    if (changes.operation) awaitedPsf.value = undefined;
    current.value = data.value ? fitted(next, chosen, data.value.view.shape.kind) : next;
    edited.value = true;
    failure.value = undefined;
    remembered.set(memoryKey(), current.value);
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

  function dropRemovedInputs(): void {
    const kept = Object.entries(current.value?.inputs ?? {}).filter(([, id]) => session.find(id));
    const inputs = Object.fromEntries(kept);
    if (current.value && inputs.data) current.value = { ...current.value, inputs };
    else feedOnward();
  }

  onRemoval(dropRemovedInputs);
  watch(operation, (chosen) => (useCatalogue().inUse = chosen?.name));
  watch(memoryKey, revert, { immediate: true, flush: 'sync' });

  return {
    current,
    edited,
    failure,
    awaitedPsf,
    data,
    operation,
    edit,
    choose,
    revert,
    feedOnward,
  };
});
