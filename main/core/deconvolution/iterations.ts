import type { NumberParameter } from '../framework/parameter';

export const ITERATIONS = {
  kind: 'number',
  label: 'Iterations',
  help: 'How many steps to take; auto stops by itself.',
  flag: true,
  default: 'auto',
  keywords: ['auto'],
  integer: true,
  min: 1,
  max: 1_000_000,
  slider: { min: 1, max: 500, log: true },
} as const satisfies NumberParameter;

export const COUNT_REACHED = 'the requested count was reached';
export const LIMIT_REACHED = 'the step limit was reached';
export const SETTLED = 'the estimate stopped changing';
