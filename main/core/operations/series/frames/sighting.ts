// Where a bright object on a dark sky lies in one frame: the centroid of its light above a threshold.
import type { Plane } from '../../../data/plane';
import { robustDeviation } from '../../../numeric/robust';
import { finiteRange, median } from '../../../numeric/statistics';
import { smooth } from '../../../signal/smoothing';
import { lightAbove } from './light';
import { binPlane } from './sharpness';

/** Frames are binned to no less than this side, and smoothed, so that speckles and noise merge. */
const COARSE_SIDE = 128;
const SMOOTHING = 2;
/** The object's outline, as a share of its peak: outside a planet's dim limb, and above most halos. */
const OUTLINE_SHARE = 0.3;
/** Smoothing leaves about a third of white noise at the frame's edge; more than this is the scene's. */
const MAX_SMOOTHED_NOISE = 0.5;
/** In deviations. Nothing on an empty sky is darker than this, but a shadow on a surface is. */
const DEEPEST_DIP = 5;

export interface Sighting {
  /** The centroid, in the frame's pixels. */
  readonly x: number;
  readonly y: number;
  /** The peak above the sky, in deviations of the sky. */
  readonly significance: number;
  /** The sky's relief beyond its noise, as a share of the peak. A surface has more than an empty sky. */
  readonly clutter: number;
  /** The light within the outline. */
  readonly flux: number;
  /** The outline's area over that of a disc with the same spread: 1 for a disc, near 0 for scattered stars. */
  readonly solidity: number;
  /** That of the disc with the same spread, in pixels. */
  readonly radius: number;
  /** The outline reaches the frame's edge. */
  readonly isCut: boolean;
}

/** The outermost samples. */
export function edgeOf({ width, height, data }: Plane): number[] {
  const edge = [...data.subarray(0, width), ...data.subarray(-width)];
  for (let y = 1; y < height - 1; y++) edge.push(data[y * width], data[(y + 1) * width - 1]);
  return edge;
}

export function sightObject(frame: Plane): Sighting {
  const step = Math.max(Math.floor(Math.min(frame.width, frame.height) / COARSE_SIDE), 1);
  const binned = step > 1 ? binPlane(frame, step) : frame;
  const coarse = smooth(binned, SMOOTHING);
  const edge = edgeOf(coarse);
  const sky = median(edge);
  const deviation = robustDeviation(edge, sky);
  const noise = robustDeviation(edgeOf(binned).map((value, at) => value - edge[at]));
  const { min, max } = finiteRange(coarse.data);
  const [peak, relief] = [max - sky, Math.max(deviation, (sky - min) / DEEPEST_DIP)];
  const outline = sky + OUTLINE_SHARE * peak;
  const { x, y, area, flux, variance } = lightAbove(coarse, outline, sky);
  const squaredRadius = 2 * Math.max(variance.x + variance.y, 0);
  return {
    x: step * (x + 0.5) - 0.5,
    y: step * (y + 0.5) - 0.5,
    significance: peak > 0 ? peak / deviation : 0,
    clutter: (relief - MAX_SMOOTHED_NOISE * noise) / peak,
    flux,
    solidity: area / (Math.PI * squaredRadius),
    radius: step * Math.sqrt(squaredRadius),
    isCut: edge.some((value) => value >= outline),
  };
}
