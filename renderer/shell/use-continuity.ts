import { onScopeDispose, watch } from 'vue';
import type { SessionNotice } from '../../main/api/session';
import { bridge, call } from '../api/client';
import { runJob } from '../api/run-job';
import { useKept } from '../stores/kept';
import { useSession } from '../stores/session';
import { useShell } from '../stores/shell';
import { useStatus, type Alert } from '../stores/status';

function remedyFor({ draft, session }: SessionNotice): Alert['action'] {
  if (session)
    return { label: 'Try again', perform: () => call('session.reopen', { key: session }) };
  if (!draft) return undefined;
  const perform = async (): Promise<void> =>
    useShell().show(
      'restore',
      await runJob('Running again', (job) => call('draft.run', { job, draft })),
    );
  return { label: 'Run again', perform };
}

/** Brings the user back to where they left a session, and tells them what was cut short. */
export function useContinuity(): void {
  const [session, shell, status] = [useSession(), useShell(), useStatus()];
  // The session's own store takes the selection back, before anything is drawn.
  useKept(
    'selected',
    () => session.selectedId,
    () => undefined,
  );
  useKept(
    'workspace',
    () => shell.workspace,
    (kept) => shell.show(kept ?? shell.workspace),
  );
  watch(
    () => session.view?.key,
    () => {
      status.say('');
      // Their buttons are for the items of the session that has been left.
      status.alerts = status.alerts.filter(({ action }) => !action);
      for (const notice of session.view?.notices ?? [])
        status.raise('warning', notice.text, remedyFor(notice));
    },
  );

  /** The desktop host asks for itself, in a dialog that can say what is under way. */
  function askBeforeLeaving(event: BeforeUnloadEvent): void {
    if (status.activities.some(({ isPassing }) => !isPassing)) event.preventDefault();
  }
  if (bridge.host === 'browser') addEventListener('beforeunload', askBeforeLeaving);
  onScopeDispose(() => removeEventListener('beforeunload', askBeforeLeaving));
}
