import type { Shift } from '../../data/dataset';
import { createPlane, type Plane } from '../../data/plane';
import { fastSize } from '../../signal/fast-size';
import {
  createHalfSpectrum,
  forwardTransform,
  frequencyOf,
  inverseTransform,
  radiusAt,
  type HalfSpectrum,
} from '../../signal/fourier';
import { mean } from '../../numeric/statistics';
import { findPeak } from '../../signal/peak';
import { taperInto, taperOf, type Taper } from '../../signal/windows';

/** The share of each side over which a Tukey window fades a frame, so that its edges do not hold it in place. */
const FADE_SHARE = 0.15;
/** The correlation is weighted by f · exp(−(f / this)²): edges count, and shading and noise do not. */
const DETAIL_FREQUENCY = 0.15;
/** Among near-equal peaks, as on a periodic pattern, the nearest wins: the loss at a whole side away. */
const DISTANCE_PENALTY = 2;

/** Finds how far whole frames have moved from a reference, by cross-correlation. */
export class ShiftFinder {
  private readonly canvas: Plane;
  private readonly taper: Taper;
  private readonly penalties: readonly Float32Array[];
  private readonly gains: Float32Array;
  private readonly filter: HalfSpectrum;
  private readonly spectrum: HalfSpectrum;

  /** @param contrast The data's scale, which keeps the products within single precision. */
  constructor(
    reference: Plane,
    private readonly contrast: number,
  ) {
    this.canvas = createPlane(fastSize(reference));
    this.taper = taperOf(reference, FADE_SHARE);
    this.penalties = [this.canvas.width, this.canvas.height].map((length) =>
      Float32Array.from({ length }, (_, i) => 1 - DISTANCE_PENALTY * frequencyOf(i, length) ** 2),
    );
    this.spectrum = createHalfSpectrum(this.canvas);
    this.filter = createHalfSpectrum(this.canvas);
    this.gains = this.filter.real.map((_, at) => {
      const radius = radiusAt(this.filter, at);
      return radius * Math.exp(-((radius / DETAIL_FREQUENCY) ** 2));
    });
    this.referTo(reference);
  }

  /** Takes another reference, of the same size. */
  referTo(reference: Plane): void {
    const { real, imaginary } = forwardTransform(this.faded(reference), this.filter);
    for (let at = 0; at < real.length; at++) {
      real[at] *= this.gains[at];
      imaginary[at] *= -this.gains[at];
    }
  }

  /** The shift for which frame(x + shift) ≈ reference(x). */
  find(frame: Plane): Shift {
    const { canvas, filter, spectrum } = this;
    const { real, imaginary } = forwardTransform(this.faded(frame), spectrum);
    for (let at = 0; at < real.length; at++) {
      const product = real[at] * filter.real[at] - imaginary[at] * filter.imaginary[at];
      imaginary[at] = real[at] * filter.imaginary[at] + imaginary[at] * filter.real[at];
      real[at] = product;
    }
    const { width, height, data } = inverseTransform(spectrum, canvas);
    const [across, down] = this.penalties;
    for (let y = 0, at = 0; y < height; y++) {
      for (let x = 0; x < width; x++) data[at++] *= across[x] * down[y];
    }
    const { x, y } = findPeak(canvas);
    return { dx: width * frequencyOf(x, width), dy: height * frequencyOf(y, height) };
  }

  private faded(frame: Plane): Plane {
    this.canvas.data.fill(0);
    const scaling = { level: mean(frame.data), gain: 1 / this.contrast };
    return taperInto(frame, this.taper, scaling, this.canvas);
  }
}
