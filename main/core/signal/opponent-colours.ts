import { addScaled, createPlane, filledPlane, type Plane } from '../data/plane';
import { greyOf, planesOf, type Raster } from '../data/raster';
import { mean, standardDeviation } from '../numeric/statistics';

/** Brightness and two colour differences. The rows are orthogonal and equally long, so noise stays white. */
export const OPPONENT_AXES = [
  [1, 1, 1].map((weight) => weight / 3),
  [1, 0, -1].map((weight) => weight / Math.sqrt(6)),
  [1, -2, 1].map((weight) => weight / Math.sqrt(18)),
];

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
      const output = createPlane(raster);
      axis.forEach((weight, channel) => {
        const { data } = planes[channel];
        const gain = weight / this.scale;
        for (let i = 0; i < data.length; i++) output.data[i] += gain * (data[i] - this.level);
      });
      return output;
    });
  }

  fromSolver(planes: readonly Plane[]): Plane[] {
    return this.axes.map((_, channel) => {
      const output = filledPlane(planes[0], this.level);
      const gain = this.axes.length * this.scale;
      planes.forEach((plane, axis) => addScaled(output, plane, gain * this.axes[axis][channel]));
      return output;
    });
  }
}
