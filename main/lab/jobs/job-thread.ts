// Runs jobs for the pool, one at a time.
import path from 'node:path';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { CancelledError, replyOf } from '../../api/failure';
import { kernelMemoryBytes, useThreads } from '../../core/kernels/engine';
import type { TeamInvitation } from '../../core/kernels/team';
import { loadJob } from '.';
import type { JobContext, JobMessage, JobOrder, JobThreadData } from '../workers/protocol';
import { TaskPool } from '../workers/task-pool';

const PROGRESS_INTERVAL_MS = 50;

const { cancelFlag, bundleFolder } = workerData as JobThreadData;

function post(message: JobMessage): void {
  parentPort?.postMessage(message);
}

function createContext(tasks: TaskPool, threads: number): JobContext {
  const warnings: string[] = [];
  let reported = { at: -Infinity, stage: undefined as string | undefined };
  return {
    threads,
    warnings,
    runTask: (task, input) => tasks.run(task, input),
    warn(message) {
      if (warnings.includes(message)) return;
      warnings.push(message);
      post({ type: 'warning', message });
    },
    progress(fraction, stage = reported.stage) {
      if (Atomics.load(cancelFlag, 0)) throw new CancelledError();
      const at = performance.now();
      if (stage === reported.stage && at - reported.at < PROGRESS_INTERVAL_MS) return;
      reported = { at, stage };
      post({ type: 'progress', fraction, stage });
    },
  };
}

async function runJob({ name, input, threads }: JobOrder): Promise<void> {
  useThreads(threads, startHelper);
  const tasks = new TaskPool(threads, path.join(bundleFolder, 'task-thread.cjs'));
  const reply = await replyOf(async () =>
    (await loadJob(name))(input as never, createContext(tasks, threads)),
  );
  tasks.close();
  post({ type: 'done', reply, kernelBytes: kernelMemoryBytes() });
}

function startHelper(invitation: TeamInvitation): void {
  new Worker(path.join(bundleFolder, 'kernel-thread.cjs'), { workerData: invitation }).unref();
}

parentPort?.on('message', runJob);
// The commonest job's code loads while the first order is on its way.
void loadJob('runToFiles');
