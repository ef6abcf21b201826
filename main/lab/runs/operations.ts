import { simulate } from '../../../native-sim/simulate/operation';
import { compare } from '../../core/operations/compare/operation';
import { crop, withRegion } from '../../core/operations/crop/operation';
import { decode } from '../../core/operations/decode/operation';
import { findNamed } from '../../core/input-error';
import type { Operation } from '../../core/framework/operation';
import { measure } from '../../core/operations/measure/operation';
import { restore } from '../../core/operations/restore/operation';
import { series } from '../../core/operations/series/operation';
import { superres } from '../../core/operations/superres/operation';

/** Each becomes a command and a form. */
export const OPERATIONS: readonly Operation[] = [
  withRegion(restore),
  superres,
  series,
  decode,
  measure,
  simulate,
  compare,
  crop,
];

export function findOperation(name: string): Operation {
  return findNamed(OPERATIONS, name, 'operation');
}
