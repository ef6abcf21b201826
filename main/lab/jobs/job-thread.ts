// Runs jobs for the pool, one at a time.
import path from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { CancelledError, replyOf } from '../../api/failure';
import { copyPlane } from '../../core/data/plane';
import type { Memo } from '../../core/framework/context';
import { kernelMemoryBytes, useThreads } from '../../core/kernels/engine';
import type { TeamInvitation } from '../../core/kernels/team';
import { loadJob } from '.';
import { allowanceFor } from '../system/address-space';
import { takeHandedOver } from '../workers/hand-over';
import type { JobContext, JobMessage, JobOrder, JobThreadData } from '../workers/protocol';
import { startThread } from '../workers/start-thread';
import { TaskPool } from '../workers/task-pool';

const PROGRESS_INTERVAL_MS = 50;

const { cancelFlag, bundleFolder } = workerData as JobThreadData;

function post(message: JobMessage, moved?: ArrayBuffer[]): void {
  parentPort?.postMessage(message, moved);
}

/** Reads the copy that came with the order, and reports what is added to it. */
function memoOver(entries: Map<string, unknown>): Memo {
  return {
    get: (key) => entries.get(key),
    set(key, value) {
      entries.set(key, value);
      post({ type: 'memo', key, value });
    },
  };
}

function createContext(tasks: TaskPool, { threads, memo }: JobOrder): JobContext {
  const warnings: string[] = [];
  let reported = { at: -Infinity, stage: undefined as string | undefined };
  let done = 0;
  return {
    threads,
    memo: memo && memoOver(memo),
    warnings,
    runTask: (task, input) => tasks.run(task, input),
    warn(message) {
      if (warnings.includes(message)) return;
      warnings.push(message);
      post({ type: 'warning', message });
    },
    show({ plane, ...figure }) {
      // The plane may be a view of the kernels' memory, all of which would be sent.
      const copy = { ...figure, plane: copyPlane(plane) };
      post({ type: 'progress', fraction: done, stage: reported.stage, figure: copy });
    },
    progress(fraction, stage = reported.stage) {
      done = fraction;
      if (Atomics.load(cancelFlag, 0)) throw new CancelledError();
      const at = performance.now();
      if (stage === reported.stage && at - reported.at < PROGRESS_INTERVAL_MS) return;
      reported = { at, stage };
      post({ type: 'progress', fraction, stage });
    },
  };
}

async function runJob(order: JobOrder): Promise<void> {
  const { name, input, threads } = order;
  useThreads(threads, startHelper);
  const taskThreads = Math.min(threads, allowanceFor().taskThreads);
  const tasks = new TaskPool(taskThreads, path.join(bundleFolder, 'task-thread.cjs'));
  const reply = await replyOf(async () =>
    (await loadJob(name))(input as never, createContext(tasks, order)),
  );
  tasks.close();
  post({ type: 'done', reply, kernelBytes: kernelMemoryBytes() }, takeHandedOver());
}

function startHelper(invitation: TeamInvitation): void {
  startThread(path.join(bundleFolder, 'kernel-thread.cjs'), invitation).unref();
}

parentPort?.on('message', runJob);
// The commonest job's code loads while the first order is on its way.
void loadJob('runToFiles');
