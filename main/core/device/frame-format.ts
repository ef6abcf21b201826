import { filledPlane, type Plane } from '../data/plane';
import { Codec } from '../walsh/codec';
import { isCoarseToFine, type Readout } from '../walsh/readout';
import type { FrameLayout, Readings } from './frame';

/** What the readings of a frame stand for. */
export interface FrameFormat extends Readout, FrameLayout {
  /** Fewer than a whole frame's where only the start of the coefficient list is read. */
  readonly readingCount: number;
  /** The value of a reading of 1, in the unit of the decoded image. */
  readonly valuePerCount: number;
}

export function isPartial(format: FrameFormat): boolean {
  return format.readingCount < Codec.of(format).valueCount;
}

/** The mean of some frames' readings. Sums of counts are exact, however many there are. */
export class ReadingMean {
  count = 0;
  /** Most means are of one frame, which is held as it is. */
  private first: Readings = new Int32Array(0);
  private sums?: Float64Array;

  constructor(private readonly format: FrameFormat) {}

  /** The readings must not change afterwards. */
  add(readings: Readings): this {
    if (this.count++ === 0) {
      this.first = readings;
      return this;
    }
    const sums = (this.sums ??= new Float64Array(this.first));
    for (let k = 0; k < sums.length; k++) sums[k] += readings[k];
    return this;
  }

  coefficients(coefficients = new Float32Array(this.first.length)): Float32Array {
    const totals = this.sums ?? this.first;
    const scale = this.format.valuePerCount / this.count;
    for (let k = 0; k < coefficients.length; k++) coefficients[k] = scale * totals[k];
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
  const drawn = isCoarseToFine(format.order)
    ? Codec.of({ ...format, order: 'sequency', layout: 'separable' })
    : codec;
  for (let place = 0; place < places.length; place++) places[drawn.naturalIndices[place]] = place;
  const picture = filledPlane(format, NaN);
  const isComplex = codec.valuesPerCoefficient === 2;
  for (let k = 0; k < coefficients.length / codec.valuesPerCoefficient; k++) {
    picture.data[places[codec.naturalIndices[k]]] = isComplex
      ? Math.hypot(coefficients[2 * k], coefficients[2 * k + 1])
      : Math.abs(coefficients[k]);
  }
  return picture;
}
