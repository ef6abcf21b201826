// Clusters limit a process's address space (`ulimit -v`). V8 reserves far more of it than it uses:
// 10 GB for each WebAssembly memory, and half a gigabyte of code space for each thread.
import { readFileSync } from 'node:fs';

const GB = 2 ** 30;

/** Enough for a long run, a preview and the views to go on together. */
const JOBS_AT_ONCE = 4;
/** What Node 26 reserves at its start, and for each further thread. Node 20 takes less. */
const NODE_BYTES = 1.2 * GB;
const THREAD_BYTES = 0.33 * GB;
/** All that 32-bit WebAssembly can address, and the least in which a small job runs. */
const MAX_MEMORY_BYTES = 4 * GB;
const MIN_MEMORY_BYTES = GB / 8;
/** Room for a thread with a full WebAssembly memory, its helpers and its ordinary arrays. */
const FULL_SHARE_BYTES = 8 * GB;
/** The parts of a job's room for its kernels' memory and its helpers. Ordinary arrays get the rest. */
const MEMORY_PART = 0.45;
const HELPERS_PART = 0.2;

/** The most of each thing that fits. */
export interface Allowance {
  readonly jobs: number;
  /** The threads that share one job's kernels. */
  readonly threads: number;
  /** The threads for one job's tasks, each with a WebAssembly memory of its own. */
  readonly taskThreads: number;
  /** The size of one WebAssembly memory. */
  readonly memoryBytes: number;
}

function readLimit(): number {
  try {
    const limits = readFileSync('/proc/self/limits', 'latin1');
    return Number(/^Max address space +(\d+)/m.exec(limits)?.[1] ?? Infinity);
  } catch {
    // Only Linux enforces such a limit.
    return Infinity;
  }
}

/** In bytes, or infinite. */
export const ADDRESS_SPACE_LIMIT = readLimit();

export function allowanceFor(limit = ADDRESS_SPACE_LIMIT): Allowance {
  const fullShares = Math.max(1, Math.floor(limit / FULL_SHARE_BYTES));
  const jobs = Math.min(JOBS_AT_ONCE, fullShares);
  const room = Math.max(0, (limit - NODE_BYTES) / jobs - THREAD_BYTES);
  return {
    jobs,
    threads: 1 + Math.floor((HELPERS_PART * room) / THREAD_BYTES),
    taskThreads: Math.floor(fullShares / jobs),
    memoryBytes: Math.min(Math.max(MEMORY_PART * room, MIN_MEMORY_BYTES), MAX_MEMORY_BYTES),
  };
}
