import type { Arena } from '../../kernels/arena';
import type { Deconvolution } from '../problem';
import { FusedStepper } from './fused-stepper';
import { PlainStepper } from './plain-stepper';
import type { LucyOptions, LucyStepper } from './stepper';

export function createStepper(
  problem: Deconvolution,
  options: LucyOptions,
  arena: Arena,
): LucyStepper {
  const canFuse = problem.boundary === 'unknown' || problem.boundary === 'periodic';
  return new (canFuse ? FusedStepper : PlainStepper)(problem, options, arena);
}
