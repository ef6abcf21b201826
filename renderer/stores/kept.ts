import { watch } from 'vue';
import type { Kept } from '../../main/api/kept';
import { call } from '../api/client';
import { useAnswer } from '../api/use-answer';
import { useSession } from './session';
import { useStatus } from './status';

/**
 * Keeps a part of the window's state in the session, so that it outlasts a restart.
 * @param restore Called at once and whenever another session opens, with what that one holds.
 */
export function useKept<Name extends keyof Kept>(
  name: Name,
  present: () => Kept[Name],
  restore: (kept: Kept[Name]) => void,
): void {
  const session = useSession();
  watch(
    () => session.view?.key,
    (key) => key && restore(session.view?.kept[name]),
    { immediate: true, flush: 'sync' },
  );
  const { failure } = useAnswer(
    () => session.view && { key: session.view.key, parts: { [name]: present() } },
    (request) => call('session.keep', request),
  );
  watch(
    () => failure.value?.message,
    (message) =>
      message && useStatus().raise('warning', `Your settings are not being saved. ${message}`),
  );
}
