// Takes other stars out of the picture of one, where there are too few pictures to outvote them.
import { drawPlane, separation, type Plane, type Point } from '../../../data/plane';
import { radialProfile, type RadialProfile, type Spot } from '../../../psf/spot';
import { isSummit, patchAbove, pointAt, summitFrom, valueAt } from '../../../signal/patch';

/** What is joined to the star above this share of its peak may be its own shape, as in a trail. */
const BODY_SHARE = 0.1;
/** Fainter peaks within this many widths may be the knots of a diffraction ring. */
const RING_WIDTHS = 2.5;
/** A neighbour stands this far above the star's wings: in deviations, and in their own height. */
const PROMINENCE = { deviations: 4, wings: 2 };

export interface Cleared {
  readonly spot: Spot;
  /** A second peak is too close to be taken out. */
  readonly isBlended: boolean;
}

/** The peaks outside the core, with their heights above the wings. */
function peaksAround(
  { plane, centre, noise }: Spot,
  profile: RadialProfile,
  width: number,
): (Point & { height: number })[] {
  return [...plane.data.keys()].flatMap((index) => {
    const { x, y } = pointAt(plane, index);
    const radius = separation(centre, { x, y });
    if (radius < width / 2 || !isSummit(plane, x, y)) return [];
    const height = plane.data[index] - profile(radius);
    const least = PROMINENCE.deviations * noise + PROMINENCE.wings * profile(radius);
    return height > least ? [{ x, y, height }] : [];
  });
}

/** Subtracts a copy of the star's profile, and gives up the samples where that was the most light. */
function subtract(
  plane: Plane,
  { centre, noise }: Spot,
  profile: RadialProfile,
  neighbour: Point & { share: number },
): Plane {
  return drawPlane(plane, (x, y) => {
    const foreign = neighbour.share * profile(separation(neighbour, { x, y }));
    const isLost = foreign > noise && foreign > profile(separation(centre, { x, y }));
    return isLost ? NaN : plane.data[y * plane.width + x] - foreign;
  });
}

/** @param width The star's greatest width at half height. */
export function withoutNeighbours(spot: Spot, reach: number, width: number): Cleared {
  const profile = radialProfile(spot, reach);
  const summit = summitFrom(spot.plane, spot.centre);
  const top = valueAt(spot.plane, summit);
  const body = patchAbove(spot.plane, summit, BODY_SHARE * top).members;
  let { plane } = spot;
  let isBlended = false;
  for (const peak of peaksAround(spot, profile, width)) {
    const share = peak.height / top;
    const isNear = separation(spot.centre, peak) < RING_WIDTHS * width;
    if (body.has(peak.y * plane.width + peak.x)) isBlended ||= share > BODY_SHARE;
    else if (!isNear || share > BODY_SHARE)
      plane = subtract(plane, spot, profile, { ...peak, share });
  }
  return { spot: { ...spot, plane }, isBlended };
}
