// The settings that the inspector opens with, for the selected item.
import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { Draft } from '../../../main/api/routes/workbench';
import { useCatalogue } from '../../stores/catalogue';
import { useKept } from '../../stores/kept';
import { useSession } from '../../stores/session';
import { fittingMethods, freshDraft, usualOperation } from './fitting';
import type { Subject } from './subject';

export function withEntry<T>(
  values: Record<string, T>,
  name: string,
  value?: T,
): Record<string, T> {
  const others = Object.entries(values).filter(([other]) => other !== name);
  return Object.fromEntries(value === undefined ? others : [...others, [name, value]]);
}

/** A result starts from the settings that made it, and other data, or a crop, from the usual ones. */
export function draftFor({ id, after, details }: Subject): Draft | undefined {
  if (details?.draft.inputs.data && details.draft.operation !== 'crop') return details.draft;
  const operation = after && useCatalogue().operation(usualOperation(after.view));
  return operation && freshDraft(operation, id, after.view.shape.kind);
}

/** The draft itself if the session has all its inputs, each as an item or as `RESULT/INPUT`. */
export function withoutRemoved(draft: Draft): Draft {
  const given = Object.entries(draft.inputs);
  const present = given.filter(([, input]) => useSession().find(input.split('/')[0]));
  return present.length === given.length
    ? draft
    : { ...draft, inputs: Object.fromEntries(present) };
}

/** Settings that were made on an item, and that no result of their own holds. */
export const useUnrun = defineStore('unrun', () => {
  const drafts = shallowRef<Record<string, Draft>>({});

  /** Without a draft, the item's is forgotten. */
  function note(id: string, draft?: Draft): void {
    drafts.value = withEntry(drafts.value, id, draft);
  }

  /** A file that is now read as another kind of data starts afresh. */
  function of({ id, after }: Subject): Draft | undefined {
    const draft = drafts.value[id];
    const operation = useCatalogue().operation(draft?.operation);
    if (!after || !operation || !withoutRemoved(draft).inputs.data) return undefined;
    const fits =
      draft.inputs.data !== id || fittingMethods(operation, after.view.shape.kind).length > 0;
    return fits ? draft : undefined;
  }

  useKept(
    'drafts',
    () => drafts.value,
    (kept) => (drafts.value = kept ?? {}),
  );
  return { note, of };
});
