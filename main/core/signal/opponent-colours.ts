import { weightedSum, type Plane } from '../data/plane';
import { greyOf, planesOf, type Raster } from '../data/raster';
import { mean, standardDeviation, sum } from '../numeric/statistics';

/** Brightness and two colour differences. The rows are orthogonal and equally long, so noise stays white. */
export const OPPONENT_AXES = [
  [1, 1, 1].map((weight) => weight / 3),
  [1, 0, -1].map((weight) => weight / Math.sqrt(6)),
  [1, -2, 1].map((weight) => weight / Math.sqrt(18)),
];

/** Turns the brightness and two opponent colours into three channels, in place, with none below `least`. */
export function toChannels(planes: Plane[], least: number): Plane[] {
  const [first, second, third] = planes.map(({ data }) => data);
  const [, [a, b, c], [d, e, f]] = OPPONENT_AXES.map((axis) => axis.map((weight) => 3 * weight));
  for (let i = 0; i < first.length; i++) {
    const grey = first[i];
    const u = second[i];
    const v = third[i];
    first[i] = Math.max(grey + a * u + d * v, least);
    second[i] = Math.max(grey + b * u + e * v, least);
    third[i] = Math.max(grey + c * u + f * v, least);
  }
  return planes;
}

/** Converts between a file's channels and the solver's: opponent colours, with a contrast of about 1. */
export class OpponentColours {
  /** The data's units in one of the solver's. */
  readonly scale: number;
  private readonly level: number;
  private readonly axes: readonly (readonly number[])[];

  constructor(example: Raster) {
    const values = greyOf(example).data.filter(Number.isFinite);
    this.level = mean(values) || 0;
    this.scale = standardDeviation(values) || Math.abs(this.level) || 1;
    this.axes = example.channels.length === 3 ? OPPONENT_AXES : [[1]];
  }

  /** The noise in one of the file's channels, for unit noise in the solver's. */
  get noiseScale(): number {
    return this.scale * Math.sqrt(this.axes.length);
  }

  /** The solver's brightness where the file holds 0. */
  get black(): number {
    return -this.level / this.scale;
  }

  toSolver(raster: Raster): Plane[] {
    const planes = planesOf(raster);
    return this.axes.map((axis) => {
      const gains = axis.map((weight) => weight / this.scale);
      return weightedSum(planes, gains, -this.level * sum(gains));
    });
  }

  fromSolver(planes: readonly Plane[]): Plane[] {
    const gain = this.axes.length * this.scale;
    return this.axes.map((_, channel) => {
      const gains = this.axes.map((axis) => gain * axis[channel]);
      return weightedSum(planes, gains, this.level);
    });
  }
}
