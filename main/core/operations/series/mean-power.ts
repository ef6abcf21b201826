import { drawPlane, type Plane, type Size } from '../../data/plane';
import { fastLength } from '../../signal/fast-size';
import { forwardTransform, createHalfSpectrum, type HalfSpectrum } from '../../signal/fourier';
import { dot, norm, sum } from '../../numeric/statistics';
import { Lattice } from './bispectrum/lattice';
import { powerOf, type Power } from './bispectrum/power';
import { applyWindow, cutTile, type Corner } from './bispectrum/tile';
import { edgeFade } from '../../signal/smoothing';

const LARGEST_SIDE = 512;
const FADE_SHARE = 0.25;

/** The mean power spectrum of the middle of some planes, whose edges are faded out. */
export class MeanPower {
  private readonly lattice: Lattice;
  private readonly corner: Corner;
  private readonly window: Plane;
  private readonly canvas: Plane;
  private readonly spectrum: HalfSpectrum;
  private readonly total: Float64Array;
  private readonly area: number;
  /** With this gain, white noise has its variance as its power. */
  private readonly gain: number;
  private count = 0;

  constructor({ width, height }: Size) {
    const side = fastLength(Math.min(Math.max(width, height), LARGEST_SIDE), 8);
    const fade = (index: number, full: number): number => {
      const length = Math.min(full, side);
      return edgeFade(index + ((length - side) >> 1), length, FADE_SHARE * length);
    };
    this.lattice = Lattice.of(side);
    this.corner = { left: (width - side) >> 1, top: (height - side) >> 1 };
    this.window = drawPlane(
      { width: side, height: side },
      (x, y) => fade(x, width) * fade(y, height),
    );
    this.canvas = drawPlane(this.window, () => 0);
    this.area = sum(this.window.data);
    this.gain = 1 / norm(this.window.data);
    this.spectrum = createHalfSpectrum(this.window);
    this.total = new Float64Array(this.lattice.length);
  }

  add(plane: Plane): void {
    const { canvas, window, total } = this;
    const { origin, length } = this.lattice;
    cutTile(plane, this.corner, canvas);
    applyWindow(canvas, window, dot(canvas.data, window.data) / this.area, this.gain);
    const { real, imaginary } = forwardTransform(canvas, this.spectrum);
    for (let at = 0; at < length; at++) {
      total[at < origin ? at + origin : at - origin] +=
        real[at] * real[at] + imaginary[at] * imaginary[at];
    }
    this.count++;
  }

  power(): Power {
    return powerOf([{ side: this.lattice.side, count: this.count, power: this.total }]);
  }
}
