// The place and size of one source of light, from its adaptive moments (Bernstein and Jarvis, 2002):
// second moments under a Gaussian weight that is matched to the source.
import { cropPlane, separation, type Plane, type Point } from '../../../data/plane';
import { FWHM_PER_SIGMA } from '../../../numeric/bell';
import { clippedMean, type Level } from '../../../numeric/robust';
import { principalAxes, type Moments } from '../../../psf/kernel';
import { annulusOf } from '../../../psf/spot';
import { around, patchAbove, valueAt, type Patch } from '../../../signal/patch';

/** A patch above half height that is longer than this, in pixels, is part of the scene. */
export const MAX_EXTENT = 96;
/** The background lies between these multiples of that patch's extent, plus a margin in pixels. */
const ANNULUS = { inner: 2, outer: 3, margin: 2 };
/** A narrower weight would close in on one pixel. */
const MIN_VARIANCE = 0.3;
const WEIGHT_REACH_IN_DEVIATIONS = 3.5;
const MAX_STEPS = 30;
/** The steps end once the centre and the deviations move by less than this share of the size. */
const TOLERANCE = 2e-3;

export interface Source extends Point {
  /** The brightest pixel, and the patch about it that is above half its height. */
  readonly summit: Point;
  readonly core: Patch;
  readonly background: number;
  /** The deviation of the background around it, from noise and from structure. */
  readonly scatter: number;
  /** Of the matched Gaussian, above the background. */
  readonly height: number;
  /** That Gaussian's widths at half height, along and across. */
  readonly major: number;
  readonly minor: number;
}

export const signalToNoise = ({ height, scatter }: Source): number => height / scatter;

function backgroundAround(plane: Plane, { centroid, extent }: Patch, noise: number): Level {
  const inner = ANNULUS.inner * extent + ANNULUS.margin;
  const outer = ANNULUS.outer * extent + 2 * ANNULUS.margin;
  const region = around(plane, { x: Math.round(centroid.x), y: Math.round(centroid.y) }, outer);
  const centre = { x: centroid.x - region.left, y: centroid.y - region.top };
  const spot = { plane: cropPlane(plane, region), centre };
  const values = annulusOf(spot, inner, outer);
  return clippedMean(values.length > outer ? values : annulusOf(spot, extent / 2), noise);
}

/** The weighted light and its moments, about the centre of the weight. */
function weigh(plane: Plane, level: number, weight: Moments): Moments & { light: number } {
  const { x, y, xx, xy, yy } = weight;
  const reach = Math.ceil(WEIGHT_REACH_IN_DEVIATIONS * Math.sqrt(Math.max(xx, yy)));
  const { left, top, width, height } = around(plane, { x: Math.round(x), y: Math.round(y) }, reach);
  const determinant = xx * yy - xy ** 2;
  const sums = { light: 0, x: 0, y: 0, xx: 0, xy: 0, yy: 0 };
  for (let row = top; row < top + height; row++) {
    for (let column = left; column < left + width; column++) {
      const [dx, dy] = [column - x, row - y];
      const square = (yy * dx * dx - 2 * xy * dx * dy + xx * dy * dy) / determinant;
      const light = (plane.data[row * plane.width + column] - level) * Math.exp(-square / 2);
      sums.light += light;
      sums.x += light * dx;
      sums.y += light * dy;
      sums.xx += light * dx * dx;
      sums.xy += light * dx * dy;
      sums.yy += light * dy * dy;
    }
  }
  return sums;
}

/** Under a matched weight, a Gaussian shows half its offset, half its variance and half its light. */
function matchGaussian(
  plane: Plane,
  level: number,
  core: Patch,
): (Moments & { height: number }) | undefined {
  const start = Math.max(MIN_VARIANCE, (core.extent / FWHM_PER_SIGMA) ** 2);
  let weight = { ...core.centroid, xx: start, xy: 0, yy: start, height: 0 };
  for (let step = 0; step < MAX_STEPS; step++) {
    const sums = weigh(plane, level, weight);
    const gain = 2 / sums.light;
    const [dx, dy, xy] = [gain * sums.x, gain * sums.y, gain * sums.xy];
    const [xx, yy] = [sums.xx, sums.yy].map((moment) => Math.max(MIN_VARIANCE, gain * moment));
    const height = sums.light / (Math.PI * Math.sqrt(xx * yy - xy ** 2));
    const size = Math.sqrt(xx + yy);
    const change = Math.hypot(dx, dy, size - Math.sqrt(weight.xx + weight.yy));
    weight = { x: weight.x + dx, y: weight.y + dy, xx, xy, yy, height };
    const drift = separation(weight, core.centroid);
    if (!(height > 0 && drift < core.extent && size < 2 * core.extent)) return undefined;
    if (change < TOLERANCE * size) break;
  }
  return weight;
}

/** The patch about a summit that is above half its height. */
export const coreAbout = (plane: Plane, summit: Point, background: number): Patch =>
  patchAbove(plane, summit, (valueAt(plane, summit) + background) / 2, MAX_EXTENT);

/**
 * Undefined where no compact source stands at the summit.
 * @param roughCore Its core over a background that need only be roughly right.
 */
export function measureSource(
  plane: Plane,
  summit: Point,
  roughCore: Patch,
  noise: number,
): Source | undefined {
  if (roughCore.extent > MAX_EXTENT) return undefined;
  const { level, deviation } = backgroundAround(plane, roughCore, noise);
  const core = coreAbout(plane, summit, level);
  const gaussian = core.extent <= MAX_EXTENT && matchGaussian(plane, level, core);
  if (!gaussian) return undefined;
  const axes = principalAxes(gaussian);
  return {
    x: gaussian.x,
    y: gaussian.y,
    summit,
    core,
    background: level,
    scatter: deviation,
    height: gaussian.height,
    major: FWHM_PER_SIGMA * axes.major,
    minor: FWHM_PER_SIGMA * axes.minor,
  };
}

/**
 * Whether several pixels of the core share its greatest value, as clipped ones do. Two or four do so
 * by symmetry, where a star lies between them.
 */
export function hasFlatTop(plane: Plane, { core, summit }: Source): boolean {
  const top = valueAt(plane, summit);
  const { length } = [...core.members].filter((index) => plane.data[index] === top);
  return length === 3 || length > 4;
}
