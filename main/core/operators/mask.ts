import type { Plane, Size } from '../data/plane';
import { copy, multiply } from '../kernels/pointwise';
import type { LinearOperator } from './linear-operator';

/** Multiplies each sample by its weight, which is 0 where nothing was observed. It works in place too. */
export class MaskOperator implements LinearOperator {
  readonly domain: Size;
  readonly range: Size;

  constructor(readonly weights: Plane) {
    this.domain = this.range = weights;
  }

  forward(input: Plane, output: Plane): void {
    if (output !== input) copy(input.data, output.data);
    multiply(output.data, this.weights.data);
  }

  adjoint(input: Plane, output: Plane): void {
    this.forward(input, output);
  }
}
