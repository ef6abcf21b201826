// Where the origin of a PSF file is. Resolvent's own lies at index floor(size / 2).
import { mapPlane, type Plane } from '../../data/plane';
import { drawVolume } from '../../data/volume';
import { wrapIndex } from '../../numeric/indices';
import { finiteRange, median } from '../../numeric/statistics';
import { findPeak } from '../../signal/peak';
import { momentsOf, normalised, principalAxes, spreadOf, type PsfSubject } from '../kernel';
import { boxAbove, withOriginAt } from '../taps';

/** Fainter samples, as a share of the peak, do not count as the PSF's own light. */
const LIT_SHARE = 0.02;
/** A smaller kernel cannot show whether its light is cut by the frame. */
const MIN_SIDE_TO_WRAP = 5;
/** Joining the corners must shrink the variance to this share. That of a tight ring falls to 0.45. */
const WRAPPED_VARIANCE = 0.25;
/** Smaller offsets, in pixels, are those of measured shake kernels and of even sizes. */
const MIN_OFFSET = 2;
/** A spot is about round, and peaks within this many deviations of its centroid. */
const SPOT = { maxElongation: 1.3, peakOffset: 0.5 };

export const ORIGIN_REMEDY = 'set psfOrigin=middle to take the file as it is';

/** The light that stands clear of any background and its noise. */
function brightPart(plane: Plane): Plane {
  const { min, max } = finiteRange(plane.data);
  const level = median(plane.data);
  const least = level + Math.max(LIT_SHARE * (max - level), level - min);
  return mapPlane(plane, (value) => (value > least ? value - level : 0));
}

/** Moves the first sample of a plane or a volume to the middle, as `fftshift` does. */
function unwrapped<P extends Plane>(plane: P): P {
  const extent = { depth: 1, ...plane };
  const { width, height, depth, data } = extent;
  const from = (at: number, side: number): number => wrapIndex(at - (side >> 1), side);
  const moved = drawVolume(
    extent,
    (x, y, z) => data[(from(z, depth) * height + from(y, height)) * width + from(x, width)],
  );
  return { ...plane, data: moved.data };
}

/** Whether the light lies around the corners, with none across the middle. */
function isWrapped(plane: Plane): boolean {
  const { width, height } = plane;
  if (Math.min(width, height) < MIN_SIDE_TO_WRAP) return false;
  const light = brightPart(plane);
  const crossesMiddle = light.data.some(
    (value, at) =>
      value > 0 && (at % width === width >> 1 || Math.floor(at / width) === height >> 1),
  );
  const [before, after] = [light, unwrapped(light)].map((one) => spreadOf(normalised(one)));
  return !crossesMiddle && after.xx + after.yy < WRAPPED_VARIANCE * (before.xx + before.yy);
}

/** Puts right a PSF whose origin is its first sample, as a Fourier transform leaves it. */
export function withoutWrapping<P extends Plane>(
  plane: P,
  { repairs, warn }: Pick<PsfSubject, 'repairs' | 'warn'>,
  looksWrapped: (plane: P) => boolean = isWrapped,
): P {
  const origin = repairs?.origin ?? 'auto';
  if (origin === 'corner') return unwrapped(plane);
  if (origin === 'middle' || !looksWrapped(plane)) return plane;
  warn(`The PSF had its origin in a corner, and was moved to the middle; ${ORIGIN_REMEDY}.`);
  return unwrapped(plane);
}

/** The path of a shake or a smear starts at the origin or passes around it. */
function surroundsOrigin(kernel: Plane): boolean {
  const { width, height } = kernel;
  const lit = boxAbove(kernel, LIT_SHARE);
  const spans = (first: number, length: number): boolean => first <= 1 && first + length >= 0;
  return spans(lit.left - (width >> 1), lit.width) && spans(lit.top - (height >> 1), lit.height);
}

function isSpot(kernel: Plane): boolean {
  const spread = spreadOf(kernel);
  const { major, minor } = principalAxes(spread);
  const peak = findPeak(kernel);
  const [dx, dy] = [peak.x - (kernel.width >> 1), peak.y - (kernel.height >> 1)];
  const isCentral = Math.hypot(dx - spread.x, dy - spread.y) <= SPOT.peakOffset * minor;
  return isCentral && major <= SPOT.maxElongation * minor;
}

/**
 * Centres a kernel whose offset cannot be meant: a round spot, or light that lies wholly to one side
 * of the origin. It moves by whole pixels, which keeps its shape.
 */
export function centred(kernel: Plane, { repairs, warn }: PsfSubject): Plane {
  const origin = repairs?.origin ?? 'auto';
  const offset = momentsOf(kernel);
  if (origin === 'centroid') return withOriginAt(kernel, offset);
  const distance = Math.hypot(offset.x, offset.y);
  if (origin !== 'auto' || distance <= MIN_OFFSET) return kernel;
  const place = `The PSF's light lies ${+distance.toFixed(1)} pixels from its middle`;
  if (surroundsOrigin(kernel) && !isSpot(kernel)) {
    const remedy = 'set psfOrigin=centroid if that is not meant';
    const { xx, yy } = spreadOf(kernel);
    if (distance ** 2 > xx + yy) warn(`${place}, which moves the result as far; ${remedy}.`);
    return kernel;
  }
  warn(`${place}, and was centred; ${ORIGIN_REMEDY}.`);
  return withOriginAt(kernel, offset);
}
