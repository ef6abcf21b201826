import { drawPlane, type Plane } from '../../../data/plane';
import { createHalfSpectrum, inverseTransform, type HalfSpectrum } from '../../../signal/fourier';

/** A small frequency v, in bins, and the distance that it makes in a lattice's arrays. */
export interface Offset {
  readonly x: number;
  readonly y: number;
  readonly step: number;
}

/** Complex values over a lattice. */
export interface Field {
  readonly real: Float32Array;
  readonly imaginary: Float32Array;
}

export function createField(length: number): Field {
  return { real: new Float32Array(length), imaginary: new Float32Array(length) };
}

/**
 * The frequencies of a square tile with x ≥ 0; the others are their conjugates. Rows are centred on
 * y = 0, so that adding a frequency v to any bin adds the same step to its index.
 */
export class Lattice {
  private static last?: Lattice;

  readonly columns: number;
  readonly length: number;
  /** The index of frequency 0. */
  readonly origin: number;
  /** Of each bin, in bins. */
  readonly radii: Float32Array;
  private order?: Uint32Array;

  /** @param side Even. */
  static of(side: number): Lattice {
    if (Lattice.last?.side !== side) Lattice.last = new Lattice(side);
    return Lattice.last;
  }

  private constructor(readonly side: number) {
    this.columns = side / 2 + 1;
    this.length = side * this.columns;
    this.origin = this.length / 2;
    this.radii = Float32Array.from({ length: this.length }, (_, at) =>
      Math.sqrt(this.x(at) ** 2 + this.y(at) ** 2),
    );
  }

  x(at: number): number {
    return at % this.columns;
  }

  y(at: number): number {
    return Math.floor(at / this.columns) - this.side / 2;
  }

  /** Each of ±v once, out to `reach` bins. */
  offsets(reach: number): Offset[] {
    const offsets: Offset[] = [];
    for (let y = -reach; y <= reach; y++) {
      for (let x = y > 0 ? 0 : 1; Math.hypot(x, y) <= reach; x++) {
        offsets.push({ x, y, step: y * this.columns + x });
      }
    }
    return offsets;
  }

  /** All bins, from the origin outwards. */
  outwards(): Uint32Array {
    const { radii } = this;
    return (this.order ??= Uint32Array.from(radii.keys()).sort((a, b) => radii[a] - radii[b]));
  }

  /** Swaps the upper and lower rows, which leads from a transform's order to this one, and back. */
  swapHalves(source: Float32Array, target: Float32Array): void {
    target.set(source.subarray(this.origin, this.length));
    target.set(source.subarray(0, this.origin), this.origin);
  }

  /** The mean of each ring, by its radius in bins. */
  ringMeans(values: ArrayLike<number>): Float64Array {
    const ringCount = Math.round(this.side / Math.SQRT2) + 1;
    const [totals, counts] = [new Float64Array(ringCount), new Float64Array(ringCount)];
    this.radii.forEach((radius, at) => {
      totals[Math.round(radius)] += values[at];
      counts[Math.round(radius)]++;
    });
    return totals.map((total, ring) => total / (counts[ring] || 1));
  }

  toHalfSpectrum({ real, imaginary }: Field): HalfSpectrum {
    const spectrum = createHalfSpectrum({ width: this.side, height: this.side });
    this.swapHalves(real, spectrum.real);
    this.swapHalves(imaginary, spectrum.imaginary);
    return spectrum;
  }

  fromHalfSpectrum({ real, imaginary }: HalfSpectrum): Field {
    const field = createField(this.length);
    this.swapHalves(real, field.real);
    this.swapHalves(imaginary, field.imaginary);
    return field;
  }

  toImage(field: Field): Plane {
    return inverseTransform(this.toHalfSpectrum(field));
  }

  /** An even function over the whole plane of frequencies, with 0 in the middle. */
  toPicture(values: ArrayLike<number>): Plane {
    const { side, columns } = this;
    const half = side / 2;
    return drawPlane({ width: side, height: side }, (x, y) =>
      x >= half ? values[y * columns + x - half] : values[((side - y) % side) * columns + half - x],
    );
  }
}
