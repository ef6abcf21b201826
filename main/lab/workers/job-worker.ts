import path from 'node:path';
import type { Worker } from 'node:worker_threads';
import { CancelledError, errorOf } from '../../api/failure';
import { lostWorkingFolder } from '../system/folders';
import type { JobMessage, JobOrder, JobThreadData, Progress } from './protocol';
import { startThread } from './start-thread';

/** A cancelled job that has not stopped by itself within this time has its thread ended. */
const CANCEL_GRACE_MS = 1000;
/** Kernel memory never shrinks, so a thread that has grown past this is not used again. */
const RETIREMENT_BYTES = 400e6;

/** Each job gets a copy of the memo, so it is kept small. */
const MEMO_ENTRIES = 12;

export interface JobWatcher {
  readonly signal?: AbortSignal;
  /** Is shared by the jobs that are given it, and keeps the latest few of their entries. */
  readonly memo?: Map<string, unknown>;
  /** The milliseconds that a cancelled job may take to close a device, beyond the usual grace. */
  readonly closingTime?: number;
  onProgress?(progress: Progress): void;
  onWarning?(message: string): void;
}

interface Running {
  readonly watcher: JobWatcher;
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** One job thread, seen from the main thread. */
export class JobWorker {
  /** False once the thread has ended or should. */
  usable = true;
  private readonly cancelFlag = new Int32Array(new SharedArrayBuffer(4));
  private readonly thread: Worker;
  private running?: Running;

  constructor(bundleFolder: string) {
    const workerData: JobThreadData = { cancelFlag: this.cancelFlag, bundleFolder };
    this.thread = startThread(path.join(bundleFolder, 'job-thread.cjs'), workerData);
    this.thread.on('message', (message: JobMessage) => this.receive(message));
    this.thread.on('error', (error) =>
      this.fail(lostWorkingFolder(error) ?? crashOf(error.message, error)),
    );
    this.thread.on('exit', (code) => this.fail(crashOf(`exit code ${code}`)));
    // An idle thread must not keep the process alive.
    this.thread.unref();
  }

  async run(order: JobOrder, watcher: JobWatcher): Promise<unknown> {
    let deadline: NodeJS.Timeout | undefined;
    const cancel = (): void => {
      Atomics.store(this.cancelFlag, 0, 1);
      deadline = setTimeout(() => void this.stop(), CANCEL_GRACE_MS + (watcher.closingTime ?? 0));
    };
    Atomics.store(this.cancelFlag, 0, 0);
    this.thread.ref();
    watcher.signal?.addEventListener('abort', cancel);
    try {
      return await new Promise((resolve, reject) => {
        this.running = { watcher, resolve, reject };
        this.thread.postMessage({ ...order, memo: watcher.memo });
      });
    } finally {
      this.running = undefined;
      this.thread.unref();
      clearTimeout(deadline);
      watcher.signal?.removeEventListener('abort', cancel);
    }
  }

  async stop(): Promise<void> {
    this.fail(new CancelledError());
    this.thread.ref();
    await this.thread.terminate();
  }

  private receive(message: JobMessage): void {
    const { running } = this;
    if (message.type === 'progress') {
      const { fraction, stage, figure } = message;
      running?.watcher.onProgress?.({ fraction, stage, ...(figure && { figure }) });
    } else if (message.type === 'memo') {
      const memo = running?.watcher.memo?.set(message.key, message.value);
      for (const old of [...(memo?.keys() ?? [])].slice(0, -MEMO_ENTRIES)) memo?.delete(old);
    } else if (message.type === 'warning') {
      running?.watcher.onWarning?.(message.message);
    } else {
      if (message.kernelBytes > RETIREMENT_BYTES) this.usable = false;
      if (message.reply.ok) running?.resolve(message.reply.value);
      else running?.reject(errorOf(message.reply.failure));
    }
  }

  private fail(error: Error): void {
    this.usable = false;
    this.running?.reject(error);
  }
}

function crashOf(reason: string, cause?: Error): Error {
  return new Error(`The worker for this job crashed (${reason}).`, { cause });
}
