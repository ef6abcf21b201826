import type { Plane, Point } from '../../../../data/plane';
import { spreadOf } from '../../../../psf/kernel';
import { motionKernel } from '../../../../psf/shapes';

/** A uniform straight smear, in samples and degrees, with its middle at `centre` from the origin. */
export interface Smear {
  readonly length: number;
  readonly angle: number;
  readonly centre: Point;
}

/** A line shared between samples has a variance of up to 1/4 across itself. */
const MAX_VARIANCE_ACROSS = 0.5;
/** The fourth moment over the squared second: 1.8 for a uniform line, and 3 for a Gaussian. */
const MAX_KURTOSIS = 2.25;
const REFINEMENTS = 6;
const DEGREES = 180 / Math.PI;

function shapeOf(kernel: Plane): Smear & { readonly across: number; readonly kurtosis: number } {
  const { x, y, xx, xy, yy } = spreadOf(kernel);
  const excess = Math.hypot(xx - yy, 2 * xy);
  const direction = Math.atan2(-2 * xy, xx - yy) / 2;
  const fourth = kernel.data.reduce((total, weight, index) => {
    const right = (index % kernel.width) - (kernel.width >> 1) - x;
    const down = Math.floor(index / kernel.width) - (kernel.height >> 1) - y;
    return total + weight * (right * Math.cos(direction) - down * Math.sin(direction)) ** 4;
  }, 0);
  return {
    length: Math.sqrt(12 * excess),
    angle: direction * DEGREES,
    centre: { x, y },
    across: (xx + yy - excess) / 2,
    kurtosis: fourth / ((xx + yy + excess) / 2) ** 2,
  };
}

/** The smear that a kernel holds, whether from a model or a file; undefined for any other shape. */
export function smearOf(kernel: Plane): Smear | undefined {
  const seen = shapeOf(kernel);
  if (!(seen.across < MAX_VARIANCE_ACROSS && seen.kurtosis < MAX_KURTOSIS)) return undefined;
  const { centre } = seen;
  // A run of equal samples may be off centre by half a sample, unlike any drawn smear.
  if (seen.across < 1e-9 && Math.abs(centre.x + centre.y) > 1e-3) {
    return { length: Math.hypot(seen.length, 1), angle: seen.angle, centre };
  }
  let { length, angle } = seen;
  // The grid biases the moments, and biases those of a drawn smear alike.
  for (let round = 0; round < REFINEMENTS && length > 1; round++) {
    const drawn = shapeOf(motionKernel(length, angle));
    length += seen.length - drawn.length;
    angle += ((seen.angle - drawn.angle + 270) % 180) - 90;
  }
  return { length, angle, centre };
}
