import { once } from 'node:events';
import type { Worker } from 'node:worker_threads';
import { CancelledError, unwrap, type Reply } from '../../api/failure';
import type { Task } from '../../core/framework/context';
import { Semaphore } from './semaphore';
import { startThread } from './start-thread';

/** The threads that run one job's tasks. They start on demand and end with the job. */
export class TaskPool {
  private readonly semaphore: Semaphore;
  private readonly started: Worker[] = [];
  private readonly idle: Worker[] = [];
  private closed = false;

  constructor(
    private readonly threads: number,
    private readonly script: string,
  ) {
    this.semaphore = new Semaphore(threads);
  }

  async run<Input, Output>(task: Task<Input, Output>, input: Input): Promise<Output> {
    if (this.threads === 1) return task.run(input);
    return this.semaphore.run(async () => {
      if (this.closed) throw new CancelledError();
      const worker = this.idle.pop() ?? this.start();
      worker.postMessage({ name: task.name, input });
      const [reply] = await once(worker, 'message');
      this.idle.push(worker);
      return unwrap(reply as Reply<Output>);
    });
  }

  close(): void {
    this.closed = true;
    for (const worker of this.started) void worker.terminate();
  }

  private start(): Worker {
    const worker = startThread(this.script);
    this.started.push(worker);
    return worker;
  }
}
