import type { ChoiceParameter, NumberParameter } from '../../framework/parameter';
import type { Deconvolution } from '../problem';
import { isNegative } from '../model/sign';

export const STRENGTH = {
  kind: 'number',
  label: 'Smoothing',
  help: 'How hard to hold noise down; 1 is what the measured noise calls for.',
  unit: '×',
  default: 1,
  min: 0.001,
  max: 1000,
  slider: { min: 0.1, max: 10, log: true },
} as const satisfies NumberParameter;

export const POSITIVE = {
  kind: 'choice',
  label: 'Keep positive',
  help: 'Forbids negative values; auto does so unless the data is negative beyond its noise.',
  choices: ['auto', 'yes', 'no'],
  default: 'auto',
  advanced: true,
} as const satisfies ChoiceParameter;

export type Positivity = (typeof POSITIVE.choices)[number];

export function keepsPositive(choice: Positivity, problem: Deconvolution): boolean {
  return choice === 'auto' ? !isNegative(problem) : choice === 'yes';
}
