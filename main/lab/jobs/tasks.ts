import type { Task } from '../../core/framework/context';
import { phaseTask } from '../../core/operations/series/bispectrum/phase-task';
import { stackTask } from '../../core/operations/series/motion/stack';

/** The tasks that other threads can run, found by name. */
export const TASKS: readonly Task<never, unknown>[] = [phaseTask, stackTask];
