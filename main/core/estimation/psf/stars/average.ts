// An empirical PSF from many stars (after Stetson, 1987, and Anderson and King, 2000).
import type { Plane } from '../../../data/plane';
import { clamp, median, norm, sum } from '../../../numeric/statistics';
import { withoutFaintRim } from '../../../psf/kernel';
import { aboveLowestRing, denoised, type Spot } from '../../../psf/spot';
import { combineCutouts } from './combine';
import { cutStar, onZero } from './cutout';
import type { StarField } from './find';
import { withoutNeighbours } from './neighbours';
import { signalToNoise, type Source } from './source';

/** At six widths, the wings of a star seen through air hold all but half a percent of its light.
 * The least takes in the first two diffraction rings, and the limits are in pixels. */
const REACH = { widths: 6, leastWidths: 2.5, least: 8, most: 96 };
/** Bounds the time for wide stars, of which the faintest are then left out. */
const MAX_SAMPLES = 1.5e6;
/** A star with this share of all the weight is not outvoted by the rest. */
const DOMINANT_SHARE = 0.35;

export interface AverageStar {
  readonly kernel: Plane;
  readonly used: readonly Source[];
  /** How many were left out as unlike the rest. */
  readonly unlike: number;
  /** How far a usual star departs from the kernel beyond its noise, as a share of its norm. */
  readonly misfit: number;
  /** The kernel's own error from noise and from the stars' differences, as a share of its norm. */
  readonly error: number;
}

/** How far the wings of a star of this width are followed, within a frame that has a rim to spare. */
export function reachFor(width: number, frame: Plane): number {
  const wanted = clamp(REACH.widths * width, REACH.least, Math.max(REACH.most, 2 * width));
  return Math.ceil(Math.min(wanted, 0.4 * Math.max(frame.width, frame.height)));
}

/** The kernel from a star of this width at half height, with its wings and without its noise. */
export function kernelOf(spot: Spot, reach: number, width: number): Plane {
  const body = REACH.leastWidths * width;
  const levelled = aboveLowestRing(spot, body, reach + 0.5);
  return withoutFaintRim(denoised(levelled, levelled.reach, body));
}

/** The field must hold a star. */
export function averageStars(plane: Plane, field: StarField): AverageStar {
  const width = median(field.stars.map(({ major }) => major));
  const reach = reachFor(width, plane);
  const stars = field.stars.slice(0, Math.ceil(MAX_SAMPLES / (2 * reach) ** 2));
  const spots = stars.map((star) => cutStar(plane, star, reach, field.noise, field.sources));
  const cutouts = spots.map(({ plane: { data }, noise }, index) => {
    return { values: data, noise, brightness: stars[index].height };
  });
  const { values, noise, misfit, used: indices } = combineCutouts(cutouts);
  const used = indices.map((index) => stars[index]);
  const mean = onZero({ ...spots[0].plane, data: values }, reach, noise);
  const strengths = used.map(signalToNoise);
  const isDominated = Math.max(...strengths) > DOMINANT_SHARE * sum(strengths);
  const kernel = kernelOf(
    isDominated ? withoutNeighbours(mean, reach, width).spot : mean,
    reach,
    width,
  );
  // Noise is left in the samples that stand above it.
  const lit = values.filter((value) => value > 2 * mean.noise);
  const noiseShare = (mean.noise * Math.sqrt(lit.length)) / norm(lit);
  const error = Math.hypot(noiseShare, misfit / Math.sqrt(used.length));
  return { kernel, used, unlike: stars.length - used.length, misfit, error };
}
