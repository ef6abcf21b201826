import { createPlane, type Plane } from '../data/plane';
import { Codec } from '../walsh/codec';
import type { Readout } from '../walsh/readout';

/** What the readings of a frame stand for. */
export interface FrameFormat extends Readout {
  /** Fewer than a whole frame's where only the start of the coefficient list is read. */
  readonly readingCount: number;
  /** The value of one count of the converter, in the unit of the decoded image. */
  readonly valuePerCount: number;
}

export function isPartial(format: FrameFormat): boolean {
  return format.readingCount < Codec.of(format).valueCount;
}

/** The mean of some frames' readings. The sums are exact, however many there are. */
export class ReadingMean {
  count = 0;
  private readonly sums: Float64Array;

  constructor(private readonly format: FrameFormat) {
    this.sums = new Float64Array(format.readingCount);
  }

  add(readings: Int32Array): this {
    const { sums } = this;
    for (let k = 0; k < sums.length; k++) sums[k] += readings[k];
    this.count++;
    return this;
  }

  coefficients(): Float32Array {
    const { sums } = this;
    const scale = this.format.valuePerCount / this.count;
    const coefficients = new Float32Array(sums.length);
    for (let k = 0; k < sums.length; k++) coefficients[k] = scale * sums[k];
    return coefficients;
  }
}

/**
 * The magnitudes as a picture of the sensor's size, with NaN for those not read. They lie in list
 * order, except that the coarse-to-fine orders are drawn on the sequency plane which they traverse.
 */
export function coefficientPicture(format: FrameFormat, coefficients: Float32Array): Plane {
  const codec = Codec.of(format);
  const places = new Uint32Array(codec.coefficientCount);
  const isTraversal = format.order === 'zigzag' || format.order === 'cake-cutting';
  const drawn = isTraversal
    ? Codec.of({ ...format, order: 'sequency', layout: 'separable' })
    : codec;
  for (let place = 0; place < places.length; place++) places[drawn.naturalIndices[place]] = place;
  const picture = createPlane(format);
  picture.data.fill(NaN);
  const isComplex = codec.valuesPerCoefficient === 2;
  for (let k = 0; k < coefficients.length / codec.valuesPerCoefficient; k++) {
    picture.data[places[codec.naturalIndices[k]]] = isComplex
      ? Math.hypot(coefficients[2 * k], coefficients[2 * k + 1])
      : Math.abs(coefficients[k]);
  }
  return picture;
}
