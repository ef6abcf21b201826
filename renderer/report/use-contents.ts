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
  /** All that the session has, oldest first. */
  readonly results: readonly Item[];
  /** The ids as the routes take them, or undefined while the choice makes no report. */
  readonly chosen: string[] | undefined;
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

  const chosen = computed(() => {
    if (scope.value === 'session') return session.items.length > 0 ? [] : undefined;
    if (scope.value === 'result') return single.value ? [single.value] : undefined;
    return comparable.value.length > 1 ? comparable.value : undefined;
  });

  /** Results made from the same data are what people compare; failing those, the newest two. */
  function suggestComparison(): void {
    if (scope.value !== 'comparison' || comparable.value.length > 1) return;
    const parent = session.find(single.value)?.parent;
    const siblings = results.value.filter((item) => item.parent === parent).map(({ id }) => id);
    compared.value = siblings.length > 1 ? siblings : ids.value.slice(-2);
  }

  watch(scope, suggestComparison);
  return reactive({ scope, single, compared, results, chosen });
}
