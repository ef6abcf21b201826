import { computed, reactive, ref, watch } from 'vue';
import type { Item } from '../../main/api/session';
import { useSession } from '../stores/session';

export type Scope = 'result' | 'comparison' | 'session';

export interface Contents {
  scope: Scope;
  /** The id of the one result to report on. */
  single: string | undefined;
  /** The ids of the results to compare. */
  compared: string[];
  /** The ids of the items that a report on the session covers. New ones are in it until they are unticked. */
  included: string[];
  /** All that the session has, oldest first. */
  readonly results: readonly Item[];
  /** The ids as the routes take them, or undefined while the choice makes no report. */
  readonly chosen: { results: string[]; items?: string[] } | undefined;
}

/** What goes into the report. A report on one result follows the session's selection. */
export function useContents(): Contents {
  const session = useSession();
  const results = computed(() => session.items.filter(({ kind }) => kind === 'result'));
  const ids = computed(() => results.value.map(({ id }) => id));
  const scope = ref<Scope>(session.selected?.kind === 'result' ? 'result' : 'session');
  const compared = ref<string[]>([]);
  const single = computed({
    get: () => ids.value.find((id) => id === session.selectedId) ?? ids.value.at(-1),
    set: session.select,
  });
  const comparable = computed(() => ids.value.filter((id) => compared.value.includes(id)));

  const excluded = ref<string[]>([]);
  const everything = computed(() => session.items.map(({ id }) => id));
  const included = computed({
    get: () => everything.value.filter((id) => !excluded.value.includes(id)),
    set: (ticked) => (excluded.value = everything.value.filter((id) => !ticked.includes(id))),
  });

  const chosen = computed((): Contents['chosen'] => {
    if (scope.value === 'result') return single.value ? { results: [single.value] } : undefined;
    if (scope.value === 'comparison')
      return comparable.value.length > 1 ? { results: comparable.value } : undefined;
    const isAll = included.value.length === everything.value.length;
    return included.value.length > 0
      ? { results: [], items: isAll ? undefined : included.value }
      : undefined;
  });

  /** Results made from the same data are what people compare; failing those, the newest two. */
  function suggestComparison(): void {
    if (scope.value !== 'comparison' || comparable.value.length > 1) return;
    const parent = session.find(single.value)?.parent;
    const siblings = results.value.filter((item) => item.parent === parent).map(({ id }) => id);
    compared.value = siblings.length > 1 ? siblings : ids.value.slice(-2);
  }

  watch(scope, suggestComparison);
  return reactive({ scope, single, compared, included, results, chosen });
}
