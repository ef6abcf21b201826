import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import { failureOf } from '../../../main/api/failure';
import type { Queued } from '../../../main/api/kept';
import { call } from '../../api/client';
import { runJob } from '../../api/run-job';
import { useKept } from '../../stores/kept';

const isDue = ({ result, problem }: Queued): boolean => !result && !problem;

/** Runs that wait their turn. One that fails is marked, and the rest go on. */
export const useQueue = defineStore('queue', () => {
  const entries = shallowRef<Queued[]>([]);
  const running = shallowRef<Queued>();
  const isStopped = ref(true);
  const due = computed(() => entries.value.filter(isDue));
  let job: string | undefined;

  /** Undefined where it was cancelled. */
  async function outcomeOf(
    { draft, name }: Queued,
    place: string,
  ): Promise<Partial<Queued> | undefined> {
    try {
      return {
        result: await runJob(`${place}: ${name}`, (id) =>
          call('draft.run', { job: (job = id), draft, queued: true }),
        ),
      };
    } catch (error) {
      const { kind, message } = failureOf(error);
      return kind === 'cancelled' ? undefined : { problem: message };
    }
  }

  async function resume(): Promise<void> {
    isStopped.value = false;
    if (running.value) return;
    while (!isStopped.value && due.value.length > 0) {
      const entry = (running.value = due.value[0]);
      const outcome = await outcomeOf(
        entry,
        `${entries.value.indexOf(entry) + 1} of ${entries.value.length}`,
      );
      if (outcome)
        entries.value = entries.value.map((other) =>
          other === entry ? { ...entry, ...outcome } : other,
        );
      else isStopped.value = true;
    }
    running.value = undefined;
    isStopped.value = true;
  }

  /** A batch that has ended gives way to the new one. */
  function add(more: readonly Queued[]): void {
    entries.value = [...(due.value.length > 0 ? entries.value : []), ...more];
    void resume();
  }

  async function stop(): Promise<void> {
    isStopped.value = true;
    if (job) await call('job.cancel', { job });
  }

  function replace(kept: Queued[] = []): void {
    isStopped.value = true;
    entries.value = kept;
  }

  useKept('queue', () => entries.value, replace);
  return { entries, running, due, add, resume, stop, clear: () => replace() };
});
