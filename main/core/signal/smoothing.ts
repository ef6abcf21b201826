import { copyPlane, type Plane } from '../data/plane';
import { withArena, type Arena } from '../kernels/arena';
import { engine, rowsOf } from '../kernels/engine';
import { bellCurve } from '../numeric/bell';
import { unitSum } from '../numeric/statistics';

/** Holds 99% of a Gaussian, in few taps. */
const REACH_IN_DEVIATIONS = 2.5;

export function gaussianTaps(deviation: number, arena: Arena): Float32Array {
  const bell = unitSum(bellCurve(deviation, REACH_IN_DEVIATIONS));
  const taps = arena.floats(bell.length);
  taps.set(bell);
  return taps;
}

/** Filters rows and columns with `taps`, between two different planes in an arena. */
export function smoothInto(source: Plane, taps: Float32Array, target: Plane): void {
  const { width, height, data } = source;
  const scratchBytes = Float32Array.BYTES_PER_ELEMENT * (width + 3 * taps.length);
  const work = rowsOf(source, scratchBytes);
  engine().run('smoothRows', work, {
    width,
    height,
    source: data,
    taps,
    radius: taps.length >> 1,
    target: target.data,
  });
}

/** A Gaussian blur of a plane in an arena, as another there. */
export function smoothedIn(arena: Arena, plane: Plane, deviation: number): Plane {
  const target = arena.plane(plane);
  smoothInto(plane, gaussianTaps(deviation, arena), target);
  return target;
}

/** A Gaussian blur of a plane at least four samples wide. */
export function smooth(plane: Plane, deviation: number): Plane {
  return withArena((arena) => copyPlane(smoothedIn(arena, arena.copy(plane), deviation)));
}

/** Bilinear resampling times a gain, between planes in an arena. */
export function resizeInto(source: Plane, target: Plane, gain = 1): void {
  const { width, height, data } = target;
  const scratchBytes = Float32Array.BYTES_PER_ELEMENT * (2 * width + source.width + 1);
  engine().run('resizeRows', rowsOf(target, scratchBytes), {
    sourceWidth: source.width,
    sourceHeight: source.height,
    source: source.data,
    width,
    height,
    target: data,
    gain,
  });
}
