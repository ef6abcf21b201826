import { simulate } from '../../native-sim/simulate/operation';
import { compare } from '../core/compare/operation';
import { decode } from '../core/decode/operation';
import { InputError } from '../core/input-error';
import type { Operation } from '../core/operation/operation';
import { restore } from '../core/restore/operation';
import { series } from '../core/series/operation';
import { superres } from '../core/superres/operation';

/** Each becomes a command and a form. */
export const OPERATIONS: readonly Operation[] = [
  restore,
  superres,
  series,
  decode,
  simulate,
  compare,
];

export function findOperation(name: string): Operation {
  const operation = OPERATIONS.find((candidate) => candidate.name === name);
  if (operation) return operation;
  const names = OPERATIONS.map((candidate) => candidate.name).join(', ');
  throw new InputError(`There is no operation "${name}"; there are ${names}.`);
}
