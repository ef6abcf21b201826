import type { Task } from '../core/operation/context';

/** The tasks that other threads can run, found by name. */
export const TASKS: readonly Task<never, unknown>[] = [];
