import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import type { DataView } from '../../../main/api/data-view';
import { beforeLabel, tellApart, type Contender } from '../../../main/api/display';
import { replyOf, type Failure } from '../../../main/api/failure';
import type { DataRef, ResultDetails } from '../../../main/api/routes/workbench';
import type { Item } from '../../../main/api/session';
import { call } from '../../api/client';
import { useAnswer } from '../../api/use-answer';
import { arrangementOf, useLibrary } from '../../library/store';
import { useCatalogue } from '../../stores/catalogue';
import { useSession } from '../../stores/session';

/** One of the two things that the viewer sets beside each other. */
export interface Side {
  /** Differs for every view that has been fetched. */
  readonly key: number;
  readonly label: string;
  readonly data: DataRef;
  readonly view: DataView;
}

/** The selected item, with all that is shown of it. It arrives whole, so its parts always agree. */
export interface Subject {
  readonly id: string;
  readonly after?: Side;
  /** What a result was made from, or the run that it is being compared with. */
  readonly before?: Side;
  /** Where `before` is one of many frames, their mean. */
  readonly mean?: Side;
  readonly details?: ResultDetails;
  /** Why `after` is missing, or else `before`. */
  readonly failure?: Failure;
}

let sideCount = 0;

export function sideOf(label: string, data: DataRef, view: DataView): Side {
  return { key: ++sideCount, label, data, view };
}

async function fetchSide(label: string, data: DataRef): Promise<Side> {
  return sideOf(label, data, await call('data.view', data));
}

/** What a result or a preview was made from: the data or one of its frames, or else their mean. */
export function beforeSide(data: DataRef, view: DataView): Side {
  return sideOf(beforeLabel(view), data, view);
}

async function fetchBeforeSide(data: DataRef): Promise<Side> {
  return beforeSide(data, await call('data.view', data));
}

/** Two runs are labelled by what differs between them. Where nothing does, by their names. */
async function labelsOf(runs: readonly Item[]): Promise<string[]> {
  const names = runs.map(({ name }) => name);
  const describe = async ({ id, parent }: Item): Promise<Contender> => {
    const { recipe } = await useLibrary().detailsOf(id);
    return {
      recipe,
      operation: useCatalogue().operation(recipe.operation),
      dataName: useSession().find(parent)?.name,
    };
  };
  const labels = await Promise.all(runs.map(describe)).then(tellApart, () => names);
  return labels[0] === labels[1] ? names : labels;
}

async function fetchSubject(item: Item, frame: number, rival?: Item): Promise<Subject> {
  const { id, name } = item;
  const isResult = item.kind === 'result';
  const isAfter = isResult && !useCatalogue().operation(item.operation)?.measures;
  const [label, rivalLabel] = rival ? await labelsOf([item, rival]) : [isAfter ? 'After' : name];
  const fetchBefore = (): Promise<Side> | undefined => {
    if (rival) return fetchSide(rivalLabel, { of: rival.id, frame });
    return isResult ? fetchBeforeSide({ of: id, before: true, frame }) : undefined;
  };
  const [after, before, details] = await Promise.all([
    replyOf(() => fetchSide(label, { of: id, frame })),
    replyOf(fetchBefore),
    isResult
      ? useLibrary()
          .detailsOf(id)
          .catch(() => undefined)
      : undefined,
  ]);
  if (!after.ok) return { id, details, failure: after.failure };
  const rest = before.ok ? { before: before.value } : { failure: before.failure };
  const mean = rest.before?.view.hasMean
    ? await fetchBeforeSide({ of: id, before: 'mean' }).catch(() => undefined)
    : undefined;
  return { id, details, after: after.value, mean, ...rest };
}

export const useSubject = defineStore('subject', () => {
  const session = useSession();
  const frame = ref(0);
  const rivalId = ref<string>();
  const rival = computed(() => session.find(rivalId.value));
  const topic = computed(() => `${session.view?.key}/${session.selected?.id}`);

  function startAfresh(): void {
    frame.value = 0;
    rivalId.value = undefined;
  }

  watch(topic, startAfresh, { flush: 'sync' });

  const { value: current, pending } = useAnswer(
    () => {
      const item = session.selected;
      if (!item || item.kind === 'plan') return undefined;
      return {
        topic: topic.value,
        item,
        frame: frame.value,
        rival: rival.value,
        at: arrangementOf(),
      };
    },
    (asked) => fetchSubject(asked.item, asked.frame, asked.rival),
    () => topic.value,
  );
  const item = computed(() => session.find(current.value?.id));

  watch(
    () => session.view?.key,
    () => (current.value = undefined),
    { flush: 'sync' },
  );

  return { current, pending, item, frame, rivalId, rival };
});
