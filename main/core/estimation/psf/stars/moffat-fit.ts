// The widths of one star, from a least-squares fit of an elliptical Moffat (1969) profile on a level
// background. The fit is in 1 / β, so that a Gaussian, where that is zero, is one of its shapes.
import type { Plane, Point } from '../../../data/plane';
import type { Context } from '../../../framework/context';
import { levenbergMarquardt } from '../../../numeric/levenberg-marquardt';
import { median, norm } from '../../../numeric/statistics';
import { principalAxes } from '../../../psf/kernel';
import { around } from '../../../signal/patch';
import type { Source } from './source';

/** The fit takes the pixels within this many widths, and a margin, so that it sees the background. */
const REACH = { widths: 1.6, pixels: 1.5 };
/**
 * From a Gaussian, as near as the formula allows, to the widest wings that hold finite light. A faint
 * star cannot tell its wings from its width, so it is held within `spread` of the brightest few.
 */
const WINGS = { least: 1e-3, start: 0.2, most: 0.7, spread: 0.03, leaders: 9 };
/** The pixels of a wide star are thinned to about this many a side. */
const MAX_SIDE = 41;

export interface StarShape extends Point {
  /** Widths at half height, in pixels: the geometric mean, along, and across. */
  readonly fwhm: number;
  readonly major: number;
  readonly minor: number;
  /** Of the long axis, in degrees anticlockwise from the right. */
  readonly angle: number;
  readonly height: number;
  readonly signalToNoise: number;
  /** 1 / β. */
  readonly wings: number;
  /** The residual beyond the noise, as a share of the star's norm. */
  readonly misfit: number;
}

/** Offsets are in the source's own widths, and values in its own height. */
function samplesOf(plane: Plane, source: Source): (Point & { value: number })[] {
  const reach = REACH.widths * source.major + REACH.pixels;
  const middle = { x: Math.round(source.x), y: Math.round(source.y) };
  const { left, top, width, height } = around(plane, middle, Math.ceil(reach));
  const step = Math.ceil((2 * reach) / MAX_SIDE);
  const samples = [];
  for (let row = top; row < top + height; row += step) {
    for (let column = left; column < left + width; column += step) {
      const [dx, dy] = [column - source.x, row - source.y];
      if (Math.hypot(dx, dy) > reach) continue;
      const value = (plane.data[row * plane.width + column] - source.background) / source.height;
      samples.push({ x: dx / source.major, y: dy / source.major, value });
    }
  }
  return samples;
}

/** The half-height ellipse is (a·x + b·y)² + (c·y)² = 1, which any a, b and c keep an ellipse. */
function fitStar(plane: Plane, source: Source, usualWings: number): StarShape {
  const samples = samplesOf(plane, source);
  const noise = source.scatter / source.height;
  const free = Array<number>(7).fill(Infinity);
  const { parameters, residuals } = levenbergMarquardt({
    start: [usualWings, 1, 0, 0, 0, 2, 0, 2],
    lower: [WINGS.least, ...free.map((bound) => -bound)],
    upper: [WINGS.most, ...free],
    residuals: ([wings, height, level, x0, y0, a, b, c]) => {
      const steepness = 2 ** wings - 1;
      return new Float64Array(samples.length + 1).map((_, index) => {
        if (index === samples.length) return (noise * (wings - usualWings)) / WINGS.spread;
        const { x, y, value } = samples[index];
        const square = (a * (x - x0) + b * (y - y0)) ** 2 + (c * (y - y0)) ** 2;
        return level + height * Math.exp(-Math.log1p(steepness * square) / wings) - value;
      });
    },
  });
  const [wings, height, , x0, y0, a, b, c] = parameters;
  const scale = ((2 * source.major) / (a * c)) ** 2;
  const axes = principalAxes({
    xx: scale * (b * b + c * c),
    xy: -scale * a * b,
    yy: scale * a * a,
  });
  const noisePower = samples.length * noise ** 2;
  const excess = Math.sqrt(Math.max(0, norm(residuals) ** 2 - noisePower));
  return {
    x: source.x + x0 * source.major,
    y: source.y + y0 * source.major,
    fwhm: Math.sqrt(axes.major * axes.minor),
    ...axes,
    height: height * source.height,
    signalToNoise: 1 / noise,
    wings,
    misfit: excess / norm(samples.map(({ value }) => value)),
  };
}

/** @param stars The most prominent first. */
export function fitStars(plane: Plane, stars: readonly Source[], context?: Context): StarShape[] {
  const leaders = stars.slice(0, WINGS.leaders).map((star) => fitStar(plane, star, WINGS.start));
  const usualWings = median(leaders.map(({ wings }) => wings));
  return stars.map((star, index) => {
    context?.progress(index / stars.length, 'Fitting points');
    return fitStar(plane, star, usualWings);
  });
}
