import type { Context } from '../../operation/context';
import type { Method } from '../../operation/operation';
import type { Values } from '../../operation/parameter';
import type { Deconvolution, Restoration } from '../problem';

export function solveInTiles<P extends Deconvolution>(
  method: Method<P, Restoration>,
  problem: P,
  values: Values,
  context: Context,
): Restoration {
  return method.run(problem, values, context);
}
