import { shallowRef, watch, type ShallowRef } from 'vue';
import { failureOf, type Failure } from '../../main/api/failure';

export interface Answer<T> {
  /** The newest answer. It stays while the next is awaited, so that nothing flickers. */
  readonly value: ShallowRef<T | undefined>;
  readonly failure: ShallowRef<Failure | undefined>;
  readonly pending: ShallowRef<boolean>;
}

/**
 * Keeps an answer up to date with a question, which is plain data or undefined for none. One is
 * asked at a time, and those that were overtaken while they waited are never asked.
 */
export function useAnswer<Question, T>(
  question: () => Question | undefined,
  ask: (question: Question) => Promise<T>,
): Answer<T> {
  const value = shallowRef<T>();
  const failure = shallowRef<Failure>();
  const pending = shallowRef(false);
  const key = (): string | undefined => JSON.stringify(question());

  async function refresh(): Promise<void> {
    const asked = question();
    if (asked === undefined) value.value = failure.value = undefined;
    if (asked === undefined || pending.value) return;
    const askedKey = key();
    pending.value = true;
    const reply = await ask(asked).then(
      (answer) => ({ answer, fault: undefined }),
      (error) => ({ answer: undefined, fault: failureOf(error) }),
    );
    pending.value = false;
    if (key() !== askedKey) return refresh();
    value.value = reply.answer;
    failure.value = reply.fault?.kind === 'cancelled' ? undefined : reply.fault;
  }

  watch(key, refresh, { immediate: true });
  return { value, failure, pending };
}
