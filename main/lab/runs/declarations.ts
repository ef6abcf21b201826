// What the operations declare, for a thread that runs none of them. The build puts their values in
// place of the import, as plain data, so that such a thread starts without loading the solvers.
import type { OperationInfo } from '../../core/framework/operation';
import { findNamed } from '../../core/input-error';
import { OPERATIONS } from './operations';

export const DECLARATIONS: readonly OperationInfo[] = OPERATIONS;

export function findDeclaration(name: string): OperationInfo {
  return findNamed(DECLARATIONS, name, 'operation');
}
