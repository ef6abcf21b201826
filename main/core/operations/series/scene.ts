import { mapPlane, type Plane, type Size } from '../../data/plane';
import { finiteRange, mean, median, quantile, standardDeviation } from '../../numeric/statistics';
import { greyFrame } from './frames/frames';
import { smooth } from '../../signal/smoothing';
import { lightAbove } from './frames/light';

/** The rim that stands for the sky, as a share of the shorter side. */
const RIM_SHARE = 1 / 16;
/** The sky of a compact object is level to within this share of the object's peak. */
const MAX_SKY_RELIEF = 0.2;
/** Its bright part has at most this root mean square radius, as a share of the frame's… */
const MAX_SPREAD = 0.58;
/** …or covers at most this share of the frame, as a few separate stars do. */
const SPARSE_SHARE = 0.03;
/** A seeing disc falls off gently. A planet's area at half its peak is most of that at a tenth. */
const PLATEAU_RATIO = 0.6;
/** A small planet is rounded by the smoothing, but stays above this. A Gaussian has 0.3. */
const SMALL_PLATEAU_RATIO = 0.5;
/** In pixels. A smaller plateau may be a saturated star. */
const MIN_PLANET_AREA = 2000;

/** What the mean frame shows. */
export interface Scene {
  /** A compact object lies on an empty sky, and is small enough to have one PSF in each frame. */
  readonly kind: 'compact' | 'extended';
  /** It is compact, and one patch of light that falls off gently: not a planet, nor a field of stars. */
  readonly isSeeingDisc: boolean;
  /** The level at the rim, for each channel. */
  readonly background: readonly number[];
  /** The mean frame in grey, smoothed, less its background. */
  readonly relief: Plane;
  /** The deviation of `relief` at the rim. */
  readonly skyDeviation: number;
  /** The deviation of the mean frame, which is never 0. Dividing by it keeps products in range. */
  readonly contrast: number;
}

/** How many samples lie between one and the nearest edge. */
export function depthInside({ width, height }: Size, at: number): number {
  const [x, y] = [at % width, Math.floor(at / width)];
  return Math.min(x, y, width - 1 - x, height - 1 - y);
}

function rimOf(plane: Plane): Float32Array {
  const depth = Math.ceil(RIM_SHARE * Math.min(plane.width, plane.height));
  return plane.data.filter((_, at) => depthInside(plane, at) < depth);
}

function areaAbove({ data }: Plane, level: number): number {
  return data.reduce((area, value) => (value > level ? area + 1 : area), 0);
}

/** The root mean square radius of the light above a level, over that of a uniform frame. */
function spreadAbove(plane: Plane, level: number): number {
  const { x, y } = lightAbove(plane, level).variance;
  const uniformVariance = 1 / 6;
  return Math.sqrt(Math.max(x / plane.width ** 2 + y / plane.height ** 2, 0) / uniformVariance);
}

function shapeOf(relief: Plane, rim: Float32Array): Pick<Scene, 'kind' | 'isSeeingDisc'> {
  const { min, max: peak } = finiteRange(relief.data);
  const hasSky = Math.max(quantile(rim, 0.95), -min) < MAX_SKY_RELIEF * peak;
  const core = areaAbove(relief, peak / 2);
  const plateau = core / areaAbove(relief, peak / 10);
  const isPlanet = core > MIN_PLANET_AREA && plateau > PLATEAU_RATIO;
  if (!hasSky || isPlanet) return { kind: 'extended', isSeeingDisc: false };
  const isSparse = areaAbove(relief, peak / 5) < SPARSE_SHARE * relief.data.length;
  const isGathered = spreadAbove(relief, peak / 5) < MAX_SPREAD;
  return {
    kind: isSparse || isGathered ? 'compact' : 'extended',
    isSeeingDisc: isGathered && plateau < SMALL_PLATEAU_RATIO,
  };
}

export function describeScene(meanFrame: readonly Plane[]): Scene {
  const [{ width, height }] = meanFrame;
  const deviation = Math.max(2, Math.min(width, height) / 100);
  const smoothed = meanFrame.map((plane) => smooth(plane, deviation));
  const background = smoothed.map((plane) => median(rimOf(plane)));
  const level = mean(background);
  const relief = mapPlane(greyFrame(smoothed), (value) => value - level);
  const rim = rimOf(relief);
  return {
    ...shapeOf(relief, rim),
    background,
    relief,
    skyDeviation: standardDeviation(rim),
    contrast: mean(meanFrame.map(({ data }) => standardDeviation(data))) || Math.abs(level) || 1,
  };
}
