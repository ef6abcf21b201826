// Keeps a drifting planet or star in one place, by moving each frame a whole number of pixels. That
// resamples nothing, and leaves the fractions to the method.
import {
  clipRegion,
  cropPlane,
  filledPlane,
  pastePlane,
  type Plane,
  type Point,
} from '../../../data/plane';
import { weightedMedian } from '../../../numeric/robust';
import { finiteRange, mean, median, standardDeviation, sum } from '../../../numeric/statistics';
import { framesOf, type Frames } from './frames';
import { edgeOf, type Sighting } from './sighting';

export const FOLLOW_PARAMETER = {
  follow: {
    kind: 'switch',
    label: 'Follow the object',
    help: 'Keeps a planet or a star that drifts in one place, and leaves out the frames that lose it.',
    default: true,
    advanced: true,
  },
} as const;

/** In deviations of the sky. Noise alone peaks near 3, and a glaring object is never missed by chance. */
const SIGNIFICANCE = { glaring: 30, clear: 10, seen: 5 };
/** A bright crater is no object to follow, since the surface around it counts too. */
const MAX_CLUTTER = 0.02;
/** The centroid of scattered stars jumps as they come and go. A ringed planet or a close pair is above this. */
const MIN_SOLIDITY = 0.2;
/** With fewer clear frames than this share, what they show is a flash and not the subject. */
const MIN_CLEAR_SHARE = 0.1;
/** Twinkling and speckle leave more of the usual light than this; a moon that stays behind has less. */
const MIN_FLUX_SHARE = 0.25;
/** In pixels. The methods follow less than this by themselves. */
const MIN_DRIFT = 8;

/** The diagonal of the box that holds the points. */
export function driftOf(points: readonly Point[]): number {
  const [across, down] = [points.map(({ x }) => x), points.map(({ y }) => y)].map(finiteRange);
  return Math.hypot(across.max - across.min, down.max - down.min);
}

/**
 * Jitter about one place has a mean squared step of twice its variance, and drift has far less (von
 * Neumann's ratio). Jitter counts too once it exceeds the object's radius.
 */
function wanders(track: readonly Sighting[]): boolean {
  const axes = [track.map(({ x }) => x), track.map(({ y }) => y)];
  const variance = sum(axes.map((places) => standardDeviation(places) ** 2));
  const steps = track.slice(1).map(({ x, y }, i) => (x - track[i].x) ** 2 + (y - track[i].y) ** 2);
  const radius = median(track.map((sighting) => sighting.radius));
  return driftOf(track) > MIN_DRIFT && (mean(steps) < variance || variance > radius ** 2);
}

/** The median by light, so that a hot pixel in the many empty frames does not pass for the object. */
function usualFlux(sightings: readonly Sighting[]): number {
  const fluxes = sightings.map(({ flux }) => flux);
  return weightedMedian(fluxes, fluxes) ?? 0;
}

/** Which frames hold the whole object. Undefined where there is no one object, or it stays put. */
export function findHolders(sightings: readonly Sighting[]): boolean[] | undefined {
  const clear = sightings.filter(
    ({ significance, clutter, solidity, isCut }) =>
      significance > SIGNIFICANCE.clear &&
      clutter < MAX_CLUTTER &&
      solidity > MIN_SOLIDITY &&
      !isCut,
  );
  const least = MIN_FLUX_SHARE * usualFlux(clear);
  const bright = clear.filter(({ flux }) => flux > least);
  if (bright.length < Math.max(2, MIN_CLEAR_SHARE * sightings.length)) return undefined;
  const isSeen = ({ significance, flux }: Sighting): boolean =>
    significance > SIGNIFICANCE.seen && flux > least;
  const holders = sightings.map((sighting) => isSeen(sighting) && !sighting.isCut);
  const isGlaring = median(bright.map(({ significance }) => significance)) > SIGNIFICANCE.glaring;
  if (isGlaring && !sightings.every(isSeen)) return holders;
  return wanders(sightings.filter((_, index) => holders[index])) ? holders : undefined;
}

/** Moves a plane rightwards and downwards, and fills what it leaves bare. */
function moved(plane: Plane, { x, y }: Point, filling: number): Plane {
  const target = filledPlane(plane, filling);
  const kept = clipRegion({ left: -x, top: -y, width: plane.width, height: plane.height }, plane);
  if (kept) pastePlane(target, cropPlane(plane, kept), kept.left + x, kept.top + y);
  return target;
}

/**
 * The frames with the object in one place. What they did not see is sky, with no weight.
 * @param whole The track of all sound frames. Its mean is the place, whichever share of them is kept.
 */
export function followObject(
  frames: Frames,
  track: readonly Point[],
  whole: readonly Point[],
): Frames {
  const home = { x: mean(whole.map(({ x }) => x)), y: mean(whole.map(({ y }) => y)) };
  const even = filledPlane(frames, 1);
  return framesOf(frames, async (index) => {
    const { planes, weights = even } = await frames.readWeighted(index);
    const move = { x: Math.round(home.x - track[index].x), y: Math.round(home.y - track[index].y) };
    return {
      planes: planes.map((plane) => moved(plane, move, median(edgeOf(plane)))),
      weights: moved(weights, move, 0),
    };
  });
}
