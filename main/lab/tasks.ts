import type { Task } from '../core/operation/context';
import { phaseTask } from '../core/series/bispectrum/phase-task';
import { stackTask } from '../core/series/motion/stack';

/** The tasks that other threads can run, found by name. */
export const TASKS: readonly Task<never, unknown>[] = [phaseTask, stackTask];
