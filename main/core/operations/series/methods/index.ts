import type { SeriesMethod } from '../problem';
import { auto } from './auto';
import { mean } from './mean';
import { recursive } from './recursive';
import { register } from './register';
import { shiftAdd } from './shift-add';
import { variational } from './variational';

export const SERIES_METHODS: readonly SeriesMethod[] = [
  auto,
  variational,
  recursive,
  register,
  shiftAdd,
  mean,
];
