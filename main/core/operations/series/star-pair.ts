import { clipRegion, copyPlane, type Plane } from '../../data/plane';
import { wrapIndex } from '../../numeric/indices';
import { levenbergMarquardt } from '../../numeric/levenberg-marquardt';
import { dot } from '../../numeric/statistics';
import { airyProfile } from '../../psf/airy';
import { linearAt } from '../../signal/interpolation';
import { findPeak, type Peak } from '../../signal/peak';

// Two Airy patterns, fitted together to a diffraction-limited image. The noise of a speckle image is
// neither white nor even, so the errors come from the residual itself: moved a little and laid under
// the stars, it shows how far such noise pulls the fit (a block bootstrap; Künsch, 1989).

/** The Airy pattern is followed out to this many λ/D, with this many samples to each. */
const AIRY_REACH = 6;
const AIRY_SAMPLES = 40;

/** The pixels within this many λ/D of a star are fitted. */
const FITTED_REACH = 2.5;
/** The residual is moved by these many λ/D, each in so many directions. Further out it is quieter. */
const SHIFTS = { distances: [1.5, 2.25, 3], directions: 12 };
/** A step for differences, as a share of a pixel and of the brighter star. */
const STEP = 0.02;

export type Pair = readonly [Peak, Peak];

export interface PairFit {
  readonly pair: Pair;
  /** The image less the stars. */
  readonly rest: Plane;
  /** The pair as it comes out under each resampling of the noise. */
  readonly replicas: readonly Pair[];
}

let airyTable: Float64Array | undefined;

/** The Airy pattern with a peak of 1, at a distance in λ/D. */
function airyAt(distance: number): number {
  airyTable ??= airyProfile(AIRY_REACH, AIRY_SAMPLES);
  return distance < AIRY_REACH ? linearAt(airyTable, distance * AIRY_SAMPLES) : 0;
}

function lightOf(stars: readonly Peak[], index: number, width: number, cutoff: number): number {
  const [column, row] = [index % width, Math.floor(index / width)];
  return stars.reduce(
    (light, { x, y, height }) => light + height * airyAt(Math.hypot(column - x, row - y) * cutoff),
    0,
  );
}

function pixelsNear(image: Plane, stars: readonly Peak[], radius: number): number[] {
  const pixels = new Set<number>();
  for (const { x, y } of stars) {
    const side = 2 * radius + 1;
    const box = clipRegion({ left: x - radius, top: y - radius, width: side, height: side }, image);
    if (!box) continue;
    for (let row = box.top; row < box.top + box.height; row++) {
      for (let column = box.left; column < box.left + box.width; column++) {
        if (Math.hypot(column - x, row - y) <= radius) pixels.add(row * image.width + column);
      }
    }
  }
  return [...pixels];
}

function without(image: Plane, stars: readonly Peak[], cutoff: number): Plane {
  const rest = copyPlane(image);
  for (const index of pixelsNear(image, stars, AIRY_REACH / cutoff)) {
    rest.data[index] -= lightOf(stars, index, image.width, cutoff);
  }
  return rest;
}

/** The rest at some pixels, once for each of its shifts. */
function shiftedRests(
  { width, height, data }: Plane,
  pixels: readonly number[],
  cutoff: number,
): Float64Array[] {
  return SHIFTS.distances.flatMap((distance) =>
    Array.from({ length: SHIFTS.directions }, (_, direction) => {
      const angle = (2 * Math.PI * direction) / SHIFTS.directions;
      const [right, down] = [Math.cos(angle), Math.sin(angle)].map((part) =>
        Math.round((part * distance) / cutoff),
      );
      const at = (index: number): number =>
        data[
          wrapIndex(Math.floor(index / width) + down, height) * width +
            wrapIndex((index % width) + right, width)
        ];
      return Float64Array.from(pixels, at);
    }),
  );
}

/** The two brightest stars of an image. */
export function fitPair(image: Plane, cutoff: number): PairFit {
  const first = findPeak(image);
  const guess = [first, findPeak(without(image, [first], cutoff))];
  const unit = first.height;
  const pairOf = ([x, y, height, otherX, otherY, otherHeight]: Iterable<number>): Pair => [
    { x, y, height: unit * height },
    { x: otherX, y: otherY, height: unit * otherHeight },
  ];
  const pixels = pixelsNear(image, guess, FITTED_REACH / cutoff);
  const residuals = (parameters: Float64Array): Float64Array => {
    const pair = pairOf(parameters);
    return Float64Array.from(
      pixels,
      (index) => (lightOf(pair, index, image.width, cutoff) - image.data[index]) / unit,
    );
  };
  const jacobian = (parameters: Float64Array): Float64Array[] =>
    Array.from(parameters, (value, i) => {
      const [below, above] = [-STEP, STEP].map((step) =>
        residuals(parameters.slice().fill(value + step, i, i + 1)),
      );
      return above.map((residual, at) => (residual - below[at]) / (2 * STEP));
    });
  const start = guess.flatMap(({ x, y, height }) => [x, y, height / unit]);
  const fit = levenbergMarquardt({ start, residuals, jacobian });
  const pair = pairOf(fit.parameters);
  const rest = without(image, pair, cutoff);
  const [columns, covariance] = [jacobian(fit.parameters), fit.covariance()];
  const replicas = shiftedRests(rest, pixels, cutoff).map((noise) => {
    const pulls = columns.map((column) => dot(column, noise) / unit);
    return pairOf(fit.parameters.map((value, i) => value + dot(covariance[i], pulls)));
  });
  return { pair, rest, replicas };
}
