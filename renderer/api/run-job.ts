import { useStatus, type ActivityHandle } from '../stores/status';
import { bridge, call } from './client';

/** Tells this page's jobs from those of a page that was open before it. */
const PAGE = Date.now().toString(36);
let jobCount = 0;

/**
 * Starts a job, and shows it in the status bar with its progress and a Cancel button.
 * @param quietMs A job that ends sooner than this is never shown. Closing the page does not ask about it.
 */
export async function runJob<T>(
  label: string,
  start: (job: string) => Promise<T>,
  quietMs = 0,
): Promise<T> {
  const job = `${PAGE}-${++jobCount}`;
  let activity: ActivityHandle | undefined;
  const show = (): void => {
    activity = useStatus().begin(label, () => call('job.cancel', { job }), quietMs > 0);
  };
  const timer = quietMs > 0 ? setTimeout(show, quietMs) : void show();
  const stopListening = bridge.listen((event) => {
    if (event.type === 'job-progress' && event.job === job) {
      activity?.update(event.fraction, event.stage, event.figure);
    }
  });
  try {
    return await start(job);
  } finally {
    clearTimeout(timer);
    stopListening();
    activity?.end();
  }
}
