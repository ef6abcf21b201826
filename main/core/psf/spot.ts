// A picture of one point of light. Its wings hold much of the light but lie below the noise of any
// one pixel, so they are averaged in rings, as King (1971) did for the profile of a star.
import { cropPlane, drawPlane, mapPlane, type Plane, type Point } from '../data/plane';
import { indexOfGreatest } from '../numeric/extremes';
import { clippedMean } from '../numeric/robust';
import { mean, median, sum } from '../numeric/statistics';
import { forEachAround } from '../signal/neighbours';
import { around, patchAbove, valueAt } from '../signal/patch';
import { interpolate } from '../spectra/interpolate';

/** Rings widen by this share of their radius, so that fainter light is averaged over more pixels. */
const RING_GROWTH = 0.15;
/** A ring's level is the clipped mean of its sectors, which leaves out a neighbour in one of them. */
const SECTORS = 8;
/** In standard errors. */
const SIGNIFICANCE = 3;
/** The powers of the radius by which wings may fall: from a lens's halo to no wings at all. */
const WING_EXPONENTS = [3, 3.5, 4, 5, 6, 8, 12, 20];
/** Noise alone passes this multiple of its variance in one 5 × 5 window of two thousand. */
const STRUCTURE = { reach: 2, variances: 2.2 };

/** A point of light less its background. Samples that are unknown are NaN. */
export interface Spot {
  readonly plane: Plane;
  readonly centre: Point;
  /** The deviation of one sample of the background. */
  readonly noise: number;
}

/** The light at a distance from the centre. */
export type RadialProfile = (radius: number) => number;

interface Ring {
  readonly radius: number;
  readonly level: number;
  readonly error: number;
}

/** Calls `visit` with each known sample and its offset from the centre. */
export function forEachSample(
  { plane, centre }: Omit<Spot, 'noise'>,
  visit: (value: number, dx: number, dy: number) => void,
): void {
  const { width, data } = plane;
  for (let index = 0; index < data.length; index++) {
    if (Number.isNaN(data[index])) continue;
    visit(data[index], (index % width) - centre.x, Math.floor(index / width) - centre.y);
  }
}

/** The known samples from one distance up to another. */
export function annulusOf(spot: Omit<Spot, 'noise'>, inner: number, outer = Infinity): number[] {
  const values: number[] = [];
  forEachSample(spot, (value, dx, dy) => {
    const square = dx * dx + dy * dy;
    if (square >= inner ** 2 && square < outer ** 2) values.push(value);
  });
  return values;
}

/** The background under a point, where its light fills little of the square about it. */
export function medianAround(plane: Plane, pixel: Point, reach: number): number {
  return median(cropPlane(plane, around(plane, pixel, reach)).data);
}

/** Rings are one pixel wide, until their share of the radius is more. */
function ringIndexAt(radius: number): number {
  const bend = 1 / RING_GROWTH;
  return Math.round(radius < bend ? radius : bend * (1 + Math.log(radius / bend)));
}

function ringsOf(spot: Spot, reach: number): Ring[] {
  const rings = Array.from({ length: ringIndexAt(reach) + 1 }, () => ({
    radii: [] as number[],
    sectors: Array.from({ length: SECTORS }, (): number[] => []),
  }));
  forEachSample(spot, (value, dx, dy) => {
    const radius = Math.hypot(dx, dy);
    if (radius > reach) return;
    const { radii, sectors } = rings[ringIndexAt(radius)];
    radii.push(radius);
    sectors[Math.round(SECTORS * (1 + Math.atan2(dy, dx) / (2 * Math.PI))) % SECTORS].push(value);
  });
  // The background came from the samples beyond the reach, and its error is part of every ring's.
  const rim = annulusOf(spot, reach).length;
  const common = rim > 0 ? spot.noise / Math.sqrt(rim) : 0;
  return rings
    .filter(({ radii }) => radii.length > 0)
    .map(({ radii, sectors }) => {
      const means = sectors.filter((values) => values.length > 0).map((values) => mean(values));
      const sectorNoise = spot.noise * Math.sqrt(means.length / radii.length);
      const { level, deviation } = clippedMean(means, sectorNoise);
      return {
        radius: mean(radii),
        level,
        error: Math.hypot(deviation / Math.sqrt(means.length), common),
      };
    });
}

/** The last ring, from the brightest outwards, before two in a row that noise could explain. */
function lastLitRing(rings: readonly Ring[]): number {
  const isLit = (ring?: Ring): boolean => !!ring && ring.level > SIGNIFICANCE * ring.error;
  let last = indexOfGreatest(rings.map(({ level }) => level));
  while (isLit(rings[last + 1]) || isLit(rings[last + 2])) last++;
  return last;
}

/**
 * Wings cannot fall below the background. Where they seem to, the light of neighbours has lifted the
 * level that was subtracted, so the lowest ring becomes the background and the end of the wings.
 * @param nearest The least reach, which keeps the search clear of dark diffraction rings.
 */
export function aboveLowestRing(
  spot: Spot,
  nearest: number,
  reach: number,
): Spot & { reach: number } {
  const outer = ringsOf(spot, reach).filter(({ radius }) => radius >= nearest);
  const bounds = outer.map(({ level, error }) => level + SIGNIFICANCE * error);
  const lowest = Math.min(...bounds);
  if (lowest >= 0) return { ...spot, reach };
  const { radius, level } = outer[bounds.indexOf(lowest)];
  return { ...spot, plane: mapPlane(spot.plane, (value) => value - level), reach: radius };
}

/** The steepest power law from the last lit ring that fits the fainter rings to a standard error. */
function wingBeyond(last: Ring, faint: readonly Ring[]): RadialProfile {
  const wings = WING_EXPONENTS.map(
    (exponent) => (radius: number) => last.level * (last.radius / radius) ** exponent,
  );
  const misfits = wings.map((wing) =>
    sum(faint.map(({ radius, level, error }) => ((level - wing(radius)) / error) ** 2)),
  );
  const allowed = Math.min(...misfits) + 1;
  return wings.filter((_, index) => misfits[index] <= allowed).at(-1) ?? (() => 0);
}

/** The mean light at each distance up to `reach`, and none beyond. */
export function radialProfile(spot: Spot, reach: number): RadialProfile {
  const rings = ringsOf(spot, reach);
  const lit = rings.slice(0, lastLitRing(rings) + 1);
  const last = lit[lit.length - 1];
  const wing = wingBeyond(last, rings.slice(lit.length));
  const points = {
    x: Float64Array.from(lit, ({ radius }) => radius),
    y: Float64Array.from(lit, ({ level }) => level),
  };
  return (radius) => {
    if (radius > reach) return 0;
    return Math.max(0, radius > last.radius ? wing(radius) : interpolate(points, radius));
  };
}

function meanSquareAround(plane: Plane, index: number): number {
  let [total, count] = [0, 0];
  const add = (at: number): void => {
    total += plane.data[at] ** 2;
    count++;
  };
  forEachAround(plane, index, add, STRUCTURE.reach);
  return total / count;
}

/**
 * The spot with its wings and without its noise: the radial profile, plus each departure from it
 * that stands above the noise, by Lee's local Wiener filter (1980). Nothing is negative.
 * @param body Where it is given, departures further out count only if they are joined to this disk.
 */
export function denoised(spot: Spot, reach: number, body = Infinity): Plane {
  const { plane, centre, noise } = spot;
  const profile = radialProfile(spot, reach);
  const radiusAt = (x: number, y: number): number => Math.hypot(x - centre.x, y - centre.y);
  const departure = drawPlane(
    plane,
    (x, y) => plane.data[y * plane.width + x] - profile(radiusAt(x, y)) || 0,
  );
  const gains = mapPlane(plane, (_, index) => {
    const gain = 1 - (STRUCTURE.variances * noise ** 2) / meanSquareAround(departure, index);
    return gain > 0 ? gain : 0;
  });
  const counted = drawPlane(plane, (x, y) => +(radiusAt(x, y) <= body) + valueAt(gains, { x, y }));
  const joined = patchAbove(counted, { x: Math.round(centre.x), y: Math.round(centre.y) }, 0);
  return drawPlane(plane, (x, y) => {
    if (radiusAt(x, y) > reach) return 0;
    const at = y * plane.width + x;
    const kept = joined.members.has(at) ? gains.data[at] * departure.data[at] : 0;
    return Math.max(0, profile(radiusAt(x, y)) + kept);
  });
}
