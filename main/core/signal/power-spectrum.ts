import { createPlane, type Plane, type Size } from '../data/plane';
import { dot, mean, norm, sum } from '../numeric/statistics';
import { createHalfSpectrum, forwardTransform, type HalfSpectrum } from './fourier';
import { taperInto, taperOf, type Taper } from './windows';

export interface PowerOptions {
  /** Of the Tukey window; `HANN` gives the Hann window. */
  readonly taper: number;
  /** The size of the transform, where the segments are padded with zeros. */
  readonly padded?: Size;
  /** The data is divided by this, which keeps its transform within single precision. */
  readonly scale?: number;
  /** Takes off the mean under the window instead of the plain mean, so that no power stays at 0. */
  readonly weighsMean?: boolean;
}

/**
 * The mean periodogram of windowed segments, each less its mean (Welch, 1967). White noise has its
 * variance as its power. The frequencies lie as in `layout`.
 */
export class PowerSpectrum {
  readonly layout: HalfSpectrum;
  readonly window: Taper;
  /** Summed over the `count` segments. */
  readonly total: Float64Array;
  count = 0;
  private readonly canvas: Plane;

  constructor(
    segment: Size,
    private readonly options: PowerOptions,
  ) {
    this.window = taperOf(segment, options.taper);
    this.canvas = createPlane(options.padded ?? segment);
    this.layout = createHalfSpectrum(this.canvas);
    this.total = new Float64Array(this.layout.real.length);
  }

  add(segment: Plane): this {
    const { window, total, options } = this;
    const level = options.weighsMean ? meanUnder(window, segment) : mean(segment.data);
    const gain = 1 / ((options.scale ?? 1) * norm(window.across) * norm(window.down));
    taperInto(segment, window, { level, gain }, this.canvas);
    const { real, imaginary } = forwardTransform(this.canvas, this.layout);
    for (let i = 0; i < total.length; i++) total[i] += real[i] ** 2 + imaginary[i] ** 2;
    this.count++;
    return this;
  }
}

function meanUnder({ across, down }: Taper, { width, data }: Plane): number {
  const rows = down.map((_, y) => dot(across, data.subarray(y * width)));
  return dot(down, rows) / (sum(across) * sum(down));
}
