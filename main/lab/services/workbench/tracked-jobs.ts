import type { LabParts } from '../lab';
import type { JobWatcher } from '../../workers/job-worker';
import type { Runner } from './runs';

interface Tracked {
  readonly stopper: AbortController;
  readonly ended: Promise<unknown>;
}

/** The jobs that the window has named, so that it can follow and cancel them. */
export class TrackedJobs {
  private readonly running = new Map<string, Tracked>();
  /** A preview and its full run are on different threads, and must not both estimate the PSF. */
  private readonly memo = new Map<string, unknown>();

  constructor(private readonly lab: LabParts) {
    lab.session.beforeLeaving(async () => {
      await Promise.all([...this.running.keys()].map((job) => this.cancel(job)));
    });
  }

  track<T>(job: string, work: (watcher: JobWatcher) => Promise<T>): Promise<T> {
    const stopper = new AbortController();
    const result = work({
      signal: stopper.signal,
      memo: this.memo,
      onProgress: (progress) => this.lab.emit({ type: 'job-progress', job, ...progress }),
    });
    const ended = Promise.allSettled([result]).then(() => this.running.delete(job));
    this.running.set(job, { stopper, ended });
    return result;
  }

  /** Tracks work in the open session. */
  run<T>(job: string, work: (runner: Runner) => Promise<T>): Promise<T> {
    const { session, jobs } = this.lab;
    return this.track(job, async (watcher) =>
      work({ session: await session.get(), jobs, watcher }),
    );
  }

  /** Resolves once the job has stopped. */
  async cancel(job: string): Promise<undefined> {
    const tracked = this.running.get(job);
    tracked?.stopper.abort();
    await tracked?.ended;
  }
}
