import { availableParallelism } from 'node:os';
import { CancelledError } from '../../api/failure';
import type { JobInput, JobName, JobOutput } from '.';
import { allowanceFor } from '../system/address-space';
import { JobWorker, type JobWatcher } from '../workers/job-worker';
import { Semaphore } from '../workers/semaphore';

/** Transforms are limited by memory bandwidth before this many threads. */
const MAX_DEFAULT_THREADS = 8;

export interface PoolOptions {
  /** The threads that one job may use. */
  readonly threads?: number;
  /** Where the thread scripts are; by default, beside the running bundle. */
  readonly bundleFolder?: string;
}

let early: JobWorker | undefined;

/** Boots a thread for the first pool that needs one, while the caller loads the rest of its code. */
export function startJobThreadEarly(): void {
  early ??= new JobWorker(__dirname);
}

/** Runs each job on a thread of its own, so that a crash fails that job and nothing else. */
export class JobPool {
  readonly bundleFolder: string;
  readonly threads: number;
  private readonly semaphore = new Semaphore(allowanceFor().jobs);
  private readonly workers = new Set<JobWorker>();
  private idle: JobWorker[] = [];
  private closed = false;

  constructor({ threads, bundleFolder }: PoolOptions = {}) {
    const wanted = threads ?? Math.min(availableParallelism(), MAX_DEFAULT_THREADS);
    this.threads = Math.min(wanted, allowanceFor().threads);
    this.bundleFolder = bundleFolder ?? __dirname;
  }

  /** Rejects with `CancelledError` once the watcher's signal aborts. */
  run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    watcher: JobWatcher = {},
  ): Promise<JobOutput<Name>> {
    return this.semaphore.run(async () => {
      if (this.closed || watcher.signal?.aborted) throw new CancelledError();
      const worker = this.take();
      try {
        return (await worker.run(
          { name, input, threads: this.threads },
          watcher,
        )) as JobOutput<Name>;
      } finally {
        this.release(worker);
      }
    }, watcher.signal);
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([...this.workers].map((worker) => worker.stop()));
  }

  /** The most recently used worker comes first, because its code is already optimised. */
  private take(): JobWorker {
    this.idle = this.idle.filter((worker) => worker.usable);
    const worker = this.idle.pop() ?? this.start();
    this.workers.add(worker);
    return worker;
  }

  private start(): JobWorker {
    const worker = early?.usable && this.bundleFolder === __dirname ? early : undefined;
    early = undefined;
    return worker ?? new JobWorker(this.bundleFolder);
  }

  private release(worker: JobWorker): void {
    if (worker.usable) {
      this.idle.push(worker);
      return;
    }
    this.workers.delete(worker);
    void worker.stop();
  }
}
