import type { Metadata } from '../../data/dataset';
import { pixelHeightOf, type PixelSize } from '../../data/metadata';
import { copyPlane, type Plane } from '../../data/plane';
import { norm } from '../../numeric/statistics';
import type { Outcome } from '../../framework/operation';
import { airyProfile } from '../../psf/airy';
import { linearAt } from '../../signal/interpolation';
import { greyFrame } from './frames/frames';
import { findPeak, type Peak } from '../../signal/peak';
import type { Combination } from './problem';
import type { Scene } from './scene';

/** A companion stands this many times above anything else in the picture, and above this share of the primary. */
const MIN_PROMINENCE = 1.6;
const MIN_RATIO = 0.02;
/** The share of the image's energy that the two stars may leave over. */
const MAX_UNEXPLAINED = 0.3;
/** In units of λ/D. */
const MIN_SEPARATION = 0.9;
/** Close stars pull on each other's fits, so they are fitted in turn this often. */
const FITTING_ROUNDS = 8;
/** The Airy pattern is followed out to this many λ/D, with this many samples to each. */
const AIRY_REACH = 6;
const AIRY_SAMPLES = 40;

export type DoubleStar = {
  /** In pixels. */
  readonly separation: number;
  /** From the brighter star to the fainter, in degrees anticlockwise from the right. */
  readonly positionAngle: number;
  /** The fainter star over the brighter. */
  readonly brightnessRatio: number;
  readonly magnitudeDifference: number;
};

let airyTable: Float64Array | undefined;

/** The Airy pattern with a peak of 1, at a distance in λ/D. */
function airyAt(distance: number): number {
  airyTable ??= airyProfile(AIRY_REACH, AIRY_SAMPLES);
  return distance < AIRY_REACH ? linearAt(airyTable, distance * AIRY_SAMPLES) : 0;
}

/** Calls `visit` with each pixel near a star, and the value there of a unit Airy pattern on the star. */
function forEachNear(
  image: Plane,
  { x, y }: Peak,
  reach: number,
  cutoff: number,
  visit: (at: number, shape: number) => void,
): void {
  const radius = reach / cutoff;
  const [endX, endY] = [
    Math.min(x + radius, image.width - 1),
    Math.min(y + radius, image.height - 1),
  ];
  for (let row = Math.max(0, Math.ceil(y - radius)); row <= endY; row++) {
    for (let column = Math.max(0, Math.ceil(x - radius)); column <= endX; column++) {
      visit(row * image.width + column, airyAt(Math.hypot(column - x, row - y) * cutoff));
    }
  }
}

function addStar(image: Plane, star: Peak, sign: number, cutoff: number): void {
  forEachNear(
    image,
    star,
    AIRY_REACH,
    cutoff,
    (at, shape) => (image.data[at] += sign * star.height * shape),
  );
}

/** The Airy pattern that fits best near a guess, by a search with ever shorter steps. */
function fitStar(image: Plane, guess: Peak, cutoff: number): Peak {
  const fitAt = (x: number, y: number): Peak & { explained: number } => {
    let overlap = 0;
    let energy = 0;
    forEachNear(image, { x, y, height: 1 }, 2, cutoff, (at, shape) => {
      overlap += shape * image.data[at];
      energy += shape * shape;
    });
    return { x, y, height: overlap / energy, explained: overlap / Math.sqrt(energy) };
  };
  let best = fitAt(guess.x, guess.y);
  for (let step = 0.125 / cutoff; step > 0.002; step /= 2) {
    const { x, y } = best;
    for (const [dx, dy] of [
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
      [1, 1],
      [1, -1],
      [-1, 1],
      [-1, -1],
    ]) {
      const tried = fitAt(x + step * dx, y + step * dy);
      if (tried.explained > best.explained) best = tried;
    }
  }
  return best;
}

/**
 * Fits two Airy patterns to a diffraction-limited image, each in turn with the other taken away.
 * There is no answer unless two points explain the image.
 */
export function measureDoubleStar(image: Plane, cutoff: number): DoubleStar | undefined {
  const rest = copyPlane(image);
  const stars: Peak[] = [];
  for (let turn = 0; turn < 2 * FITTING_ROUNDS; turn++) {
    const earlier = stars.at(turn % 2);
    if (earlier) addStar(rest, earlier, 1, cutoff);
    stars[turn % 2] = fitStar(rest, earlier ?? findPeak(rest), cutoff);
    addStar(rest, stars[turn % 2], -1, cutoff);
  }
  const [primary, companion] = stars.sort((first, second) => second.height - first.height);
  const [right, up] = [companion.x - primary.x, primary.y - companion.y];
  const separation = Math.hypot(right, up);
  const brightnessRatio = companion.height / primary.height;
  const isExplained = norm(rest.data) ** 2 < MAX_UNEXPLAINED * norm(image.data) ** 2;
  const isClear = isExplained && companion.height > MIN_PROMINENCE * findPeak(rest).height;
  if (!(isClear && brightnessRatio > MIN_RATIO && separation * cutoff > MIN_SEPARATION))
    return undefined;
  return {
    separation,
    positionAngle: ((Math.atan2(up, right) * 180) / Math.PI + 360) % 360,
    brightnessRatio,
    magnitudeDifference: -2.5 * Math.log10(brightnessRatio),
  };
}

/** The summary field and table for a double star, where the bispectrum has shown one. */
export function describeDoubleStar(
  { planes, cutoff }: Combination,
  scene: Scene,
  { pixelSize }: Metadata,
): Pick<Outcome, 'summary' | 'figures'> | undefined {
  if (scene.kind !== 'compact' || cutoff === undefined) return undefined;
  const pair = measureDoubleStar(greyFrame(planes), cutoff);
  if (!pair) return undefined;
  const turn = (pair.positionAngle * Math.PI) / 180;
  const stepOf = (size: PixelSize): number =>
    Math.hypot(size.value * Math.cos(turn), pixelHeightOf(size) * Math.sin(turn));
  const scaled = pixelSize
    ? [['Separation', pair.separation * stepOf(pixelSize), pixelSize.unit]]
    : [];
  const rows = [
    ['Separation', pair.separation, 'px'],
    ...scaled,
    ['Position angle', pair.positionAngle, '°'],
    ['Brightness ratio', pair.brightnessRatio, ''],
    ['Magnitude difference', pair.magnitudeDifference, 'mag'],
  ];
  const caption =
    'The angle runs from the brighter star to the fainter, anticlockwise from the right.';
  const columns = ['Quantity', 'Value', 'Unit'];
  return {
    summary: { doubleStar: pair },
    figures: [{ kind: 'table', id: 'double-star', title: 'Double star', caption, columns, rows }],
  };
}
