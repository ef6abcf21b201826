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
 * @param topic When this changes, the answer under way is dropped and not waited for.
 */
export function useAnswer<Question, T>(
  question: () => Question | undefined,
  ask: (question: Question) => Promise<T>,
  topic: () => unknown = () => undefined,
): Answer<T> {
  const value = shallowRef<T>();
  const failure = shallowRef<Failure>();
  const pending = shallowRef(false);
  const key = (): string | undefined => JSON.stringify(question());
  let underWay: { topic: unknown; key?: string } | undefined;

  async function refresh(): Promise<void> {
    const asked = question();
    if (asked === undefined) {
      underWay = value.value = failure.value = undefined;
      pending.value = false;
      return;
    }
    if (underWay && underWay.topic === topic()) return;
    const own = (underWay = { topic: topic(), key: key() });
    pending.value = true;
    const { answer, fault } = await ask(asked).then(
      (given) => ({ answer: given, fault: undefined }),
      (error) => ({ answer: undefined, fault: failureOf(error) }),
    );
    if (underWay !== own) return;
    underWay = undefined;
    pending.value = false;
    const isCurrent = key() === own.key;
    if (!fault || (isCurrent && fault.kind !== 'cancelled')) {
      value.value = answer;
      failure.value = fault;
    }
    if (!isCurrent) await refresh();
  }

  watch(key, refresh, { immediate: true });
  return { value, failure, pending };
}
