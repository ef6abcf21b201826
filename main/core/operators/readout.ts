import type { Plane, Size } from '../data/plane';
import { rescale } from '../kernels/pointwise';
import type { Codec } from '../walsh/codec';
import type { LinearOperator } from './linear-operator';

/** From a frame to the first `count` values of its Walsh, Chrestenson or raster readout. */
export class ReadoutOperator implements LinearOperator {
  readonly domain: Size;
  readonly range: Size;
  /** For a whole list, AᵀA is this many times the identity. */
  readonly gain: number;

  constructor(
    private readonly codec: Codec,
    count: number,
  ) {
    this.domain = codec.readout;
    this.range = { width: count, height: 1 };
    this.gain = codec.base === 1 ? 1 : codec.coefficientCount;
  }

  forward(frame: Plane, values: Plane): void {
    this.codec.encode(frame, values.data);
  }

  adjoint(values: Plane, frame: Plane): void {
    rescale(this.codec.decode(values.data, frame).data, this.gain);
  }
}
