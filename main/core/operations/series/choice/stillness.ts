// Whether frames differ from a picture of the scene by more than noise. Noise that is independent from
// pixel to pixel, photon noise included, keeps a known share of its energy when smoothed. Motion and
// changing blur keep more, and keep it where the scene is steep.
import { createPlane, mapPlane, type Plane } from '../../../data/plane';
import { bellCurve } from '../../../numeric/bell';
import { PairFit } from '../../../numeric/least-squares';
import { dot, mean, sum } from '../../../numeric/statistics';
import { slopesOf } from '../../../signal/differences';
import { smooth } from '../../../signal/smoothing';
import { despike } from '../frames/despike';
import { depthInside } from '../scene';

/** In pixels: wide enough to find faint speckles in noise, and narrow enough to leave fine print. */
const SMOOTHING = 1.5;
/** The smoothed energy may exceed that of white noise by this factor, and by this many standard errors. */
const EXCESS = { factor: 1.2, errors: 3.5 };
/** Each region is the steepest quarter of the one before, down to this many pixels. */
const MIN_REGION = 48;
/** Noise that demosaicing or compression has smoothed is as strong everywhere, to within this factor… */
const MAX_UNEVENNESS = 1.6;
/** …and weaker than a motion of this many pixels would make it. Waves too can stir a whole frame evenly. */
const MAX_HIDDEN_MOTION = 0.5;
/** Differences below this share of the scene's range are rounding. */
const ROUNDING = 1e-6;

/** Of white noise of variance 1: the variances of its smoothed copy, and of what smoothing takes away. */
const WHITE = ((): { coarse: number; fine: number } => {
  const bell = bellCurve(SMOOTHING, 3);
  const coarse = (dot(bell, bell) / sum(bell) ** 2) ** 2;
  return { coarse, fine: 1 - 2 * (bell[bell.length >> 1] / sum(bell)) ** 2 + coarse };
})();

/** Means over a region of the squared gradient, and of the residuals' two energies. */
interface Energies {
  readonly area: number;
  readonly steepness: number;
  readonly coarse: number;
  readonly fine: number;
}

/** A frame less the scene, once a change of the light's level and strength is allowed for. */
function residualOf(frame: Plane, scene: Plane): Plane {
  const [fit, level] = [new PairFit(), mean(scene.data)];
  scene.data.forEach((value, at) => fit.add(1, value - level, frame.data[at] - value));
  const { a: offset, b: gain } = fit.solve(0);
  return mapPlane(scene, (value, at) => frame.data[at] - value - offset - gain * (value - level));
}

/** The squared gradient of the smoothed scene, less its hot pixels. */
function steepnessOf(scene: Plane, gain: number): Float32Array {
  return slopesOf(smooth(despike(scene), SMOOTHING)).data.map((slope) => ((gain * slope) / 2) ** 2);
}

/** Gathers the residuals of some frames, pixel by pixel. */
export class StillnessTest {
  private readonly coarse: Plane;
  private readonly fine: Plane;
  private count = 0;

  /** @param contrast The data's scale, which keeps the squares within single precision. */
  constructor(
    private readonly scene: Plane,
    private readonly contrast: number,
  ) {
    [this.coarse, this.fine] = [createPlane(scene), createPlane(scene)];
  }

  /** @param expected The scene where this frame should show it. */
  add(frame: Plane, expected = this.scene): void {
    const residual = residualOf(frame, expected);
    const smoothed = smooth(residual, SMOOTHING).data;
    for (let at = 0; at < smoothed.length; at++) {
      this.coarse.data[at] += (smoothed[at] / this.contrast) ** 2;
      this.fine.data[at] += ((residual.data[at] - smoothed[at]) / this.contrast) ** 2;
    }
    this.count++;
  }

  /** @param margin The border to ignore, in pixels, beyond that which smoothing spoils. */
  holds(margin = 0): boolean {
    const regions = this.regions(Math.ceil(margin + SMOOTHING));
    if (regions.length === 0) return false;
    return regions.every((region) => this.isWhite(region)) || this.isEvenAndWeak(regions);
  }

  /** The allowance for chance in a region's smoothed energy, which has one sample to 2πσ² pixels. */
  private allowance({ area }: Energies): number {
    const samples = (this.count * area) / (2 * Math.PI * SMOOTHING ** 2);
    return 1 + EXCESS.errors * Math.sqrt(2 / samples);
  }

  private isWhite(region: Energies): boolean {
    const expected = (region.fine * WHITE.coarse) / WHITE.fine;
    return region.coarse <= EXCESS.factor * this.allowance(region) * expected + ROUNDING ** 2;
  }

  private isEvenAndWeak([whole, ...steep]: Energies[]): boolean {
    const isEven = (region: Energies): boolean =>
      Math.abs(Math.log(region.coarse / whole.coarse)) <
      Math.log(MAX_UNEVENNESS * this.allowance(region));
    const { steepness = 0 } = steep.at(1) ?? {};
    return steep.every(isEven) && whole.coarse < MAX_HIDDEN_MOTION ** 2 * steepness;
  }

  /** The whole interior first, and then ever steeper parts of it. */
  private regions(border: number): Energies[] {
    const steepness = steepnessOf(this.scene, 1 / this.contrast);
    let pixels = Uint32Array.from(steepness.keys()).filter(
      (at) => depthInside(this.scene, at) >= border,
    );
    const meanOf = (values: Float32Array): number =>
      pixels.reduce((total, at) => total + values[at], 0) / pixels.length;
    const levels = Float32Array.from(pixels, (at) => steepness[at]).sort();
    const regions: Energies[] = [];
    for (let area = pixels.length; area >= (regions.length > 0 ? MIN_REGION : 1); area >>= 2) {
      pixels = pixels.filter((at) => steepness[at] >= levels[levels.length - area]);
      const [coarse, fine] = [this.coarse, this.fine].map(({ data }) => meanOf(data) / this.count);
      regions.push({ area, steepness: meanOf(steepness), coarse, fine });
    }
    return regions;
  }
}
