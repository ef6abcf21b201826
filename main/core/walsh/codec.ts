import { createPlane, type Plane } from '../data/plane';
import { withArena } from '../kernels/arena';
import { engine } from '../kernels/engine';
import { rescale } from '../kernels/pointwise';
import { chrestensonTransform } from './chrestenson';
import { naturalIndices } from './orders';
import { baseOf, checkReadout, valuesPerCoefficient, type Readout } from './readout';

/** The kernel works on whole vectors. Zeros after a shorter list leave its transform as it is. */
const SHORTEST_LIST = 4;
const CODECS_KEPT = 8;

function walshTransform(list: Float32Array): void {
  engine().run('walshTransform', { items: 1, samples: 0 }, { lists: list, count: list.length });
}

function gather(list: Float32Array, indices: Uint32Array, values: Float32Array): void {
  for (let k = 0, { length } = values; k < length; k++) values[k] = list[indices[k]];
}

function scatter(values: Float32Array, indices: Uint32Array, list: Float32Array): void {
  for (let k = 0, { length } = values; k < length; k++) list[indices[k]] = values[k];
}

/**
 * Turns frames into coefficient lists and back. The forward transform is unnormalised. A partial
 * frame is the start of the list: `encode` fills as much as its output holds, and `decode` takes
 * what is missing as zero.
 */
export class Codec {
  private static readonly known = new Map<string, Codec>();

  readonly base: number;
  /** The coefficients of a whole frame, one for each cell. */
  readonly coefficientCount: number;
  /** 2 where the list alternates real and imaginary parts. */
  readonly valuesPerCoefficient: 1 | 2;
  /** The length of a whole frame's list. */
  readonly valueCount: number;
  /** For each coefficient in the list, its index in the natural order. */
  readonly naturalIndices: Uint32Array;

  /** Refuses a size that the basis does not have. */
  static of({ basis, order, layout, width, height }: Readout): Codec {
    const key = [basis, order, layout, width, height].join();
    const codec = Codec.known.get(key) ?? new Codec({ basis, order, layout, width, height });
    if (Codec.known.size >= CODECS_KEPT) Codec.known.clear();
    Codec.known.set(key, codec);
    return codec;
  }

  private constructor(readonly readout: Readout) {
    checkReadout(readout);
    this.base = baseOf(readout.basis);
    this.coefficientCount = readout.width * readout.height;
    this.valuesPerCoefficient = valuesPerCoefficient(readout.basis);
    this.valueCount = this.coefficientCount * this.valuesPerCoefficient;
    this.naturalIndices = naturalIndices(readout);
  }

  encode(frame: Plane, values: Float32Array = new Float32Array(this.valueCount)): Float32Array {
    if (this.base === 1) values.set(frame.data.subarray(0, values.length));
    else if (this.base === 2) this.encodeWalsh(frame.data, values);
    else this.encodeComplex(frame.data, values);
    return values;
  }

  /** Complex coefficients give the real part, which is the least-squares fit of a whole frame. */
  decode(values: Float32Array, frame: Plane = createPlane(this.readout)): Plane {
    if (this.base === 1) frame.data.fill(0, values.length).set(values);
    else if (this.base === 2) this.decodeWalsh(values, frame.data);
    else this.decodeComplex(values, frame.data);
    return frame;
  }

  private encodeWalsh(cells: Float32Array, values: Float32Array): void {
    const indices = this.naturalIndices;
    withArena((arena) => {
      const list = arena.floats(Math.max(cells.length, SHORTEST_LIST));
      list.set(cells);
      walshTransform(list);
      if (this.readout.order === 'natural') values.set(list.subarray(0, values.length));
      else gather(list, indices, values);
    });
  }

  private decodeWalsh(values: Float32Array, cells: Float32Array): void {
    const indices = this.naturalIndices;
    withArena((arena) => {
      const list = arena.floats(Math.max(cells.length, SHORTEST_LIST));
      scatter(values, indices, list);
      rescale(list, 1 / cells.length);
      walshTransform(list);
      cells.set(list.subarray(0, cells.length));
    });
  }

  private encodeComplex(cells: Float32Array, values: Float32Array): void {
    const real = new Float64Array(cells);
    const imaginary = new Float64Array(cells.length);
    chrestensonTransform(real, imaginary, this.base, -1);
    for (let k = 0; 2 * k < values.length; k++) {
      values[2 * k] = real[this.naturalIndices[k]];
      values[2 * k + 1] = imaginary[this.naturalIndices[k]];
    }
  }

  private decodeComplex(values: Float32Array, cells: Float32Array): void {
    const real = new Float64Array(cells.length);
    const imaginary = new Float64Array(cells.length);
    for (let k = 0; 2 * k < values.length; k++) {
      real[this.naturalIndices[k]] = values[2 * k] / cells.length;
      imaginary[this.naturalIndices[k]] = values[2 * k + 1] / cells.length;
    }
    chrestensonTransform(real, imaginary, this.base, 1);
    cells.set(real);
  }
}
