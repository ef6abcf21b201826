import { Worker } from 'node:worker_threads';
import { ADDRESS_SPACE_LIMIT } from '../system/address-space';

/** Several times the machine code that a job compiles, and an eighth of what Node would reserve. */
const SMALL_CODE_RANGE = { codeRangeSizeMb: 64 };

export function startThread(script: string, workerData?: unknown): Worker {
  const resourceLimits = Number.isFinite(ADDRESS_SPACE_LIMIT) ? SMALL_CODE_RANGE : undefined;
  return new Worker(script, { workerData, resourceLimits });
}
