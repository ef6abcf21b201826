// Runs tasks for the job thread that started it, one at a time.
import { parentPort } from 'node:worker_threads';
import { replyOf } from '../../api/failure';
import { TASKS } from './tasks';
import type { Order } from '../workers/protocol';

function runTask({ name, input }: Order): unknown {
  const task = TASKS.find((candidate) => candidate.name === name);
  if (!task) throw new Error(`The task ${name} is not in the table of tasks.`);
  return task.run(input as never);
}

parentPort?.on('message', async (order: Order) => {
  parentPort?.postMessage(await replyOf(() => runTask(order)));
});
