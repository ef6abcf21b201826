import type { Plane } from '../../../data/plane';
import { screenValues } from '../../../kernels/defects';
import { finiteRange } from '../../../numeric/statistics';
import { forEachSide } from '../../../signal/inpainting';

const FULL_SCALES = [1, ...[8, 10, 12, 14, 15, 16].map((bits) => 2 ** bits - 1)];
/** A smaller patch at the top value may be the true summit of a peak. */
const MIN_PATCH = { image: 3, spectrum: 2 };
/** A larger share of the frame cannot be filled in from its surroundings. */
const MAX_PATCH_SHARE = 0.05;
/** How much faster than blurred white an outline must fall. Less would mask white paper. */
const MIN_DROP = { deviations: 4, shareOfLevel: 0.02 };
/** An outline that falls by more of the level than this is drawn, not blurred. */
const MAX_DROP = 0.75;

/**
 * Compression scatters clipped values down to `level`, and a light's outline falls by over `drop` in a
 * pixel, both as shares of white. Its `rim`, in pixels, goes with it.
 */
const GLARE = { level: 0.97, drop: 0.05, rim: 3 };

/** More of the frame than this is white paper between letters. */
const MAX_GLARE_SHARE = 0.15;

/** The greatest value of a channel, where that is the full scale of a converter. */
export function fullScaleOf(raw: Plane): number | undefined {
  const { max } = screenValues(raw.data);
  return FULL_SCALES.includes(max) ? max : undefined;
}

export function findAtOrAbove({ data }: Plane, level: number): number[] {
  const found: number[] = [];
  for (let i = 0; i < data.length; i++) if (data[i] >= level) found.push(i);
  return found;
}

/** The most light, as a share, that one step out of a blurred white area can lose: across, down. */
function rimWeights(psf: Plane): number[] {
  const { width, data } = psf;
  const empty = 1e-3 * finiteRange(data).max;
  const rims = [0, 0];
  data.forEach((weight, index) => {
    if (index % width === 0 || data[index - 1] < empty) rims[0] += weight;
    if (index < width || data[index - width] < empty) rims[1] += weight;
  });
  return rims;
}

interface Patch {
  readonly members: readonly number[];
  /** Across and down. */
  readonly drops: readonly number[];
}

/** Takes one connected patch out of `waiting`, and measures the mean fall across its outline. */
function takePatch(raw: Plane, start: number, level: number, waiting: Uint8Array): Patch {
  const members = [start];
  const [falls, sides] = [
    [0, 0],
    [0, 0],
  ];
  waiting[start] = 0;
  for (const index of members) {
    forEachSide(raw, index, (side) => {
      if (raw.data[side] < level) {
        const axis = Math.abs(side - index) === 1 ? 0 : 1;
        falls[axis] += level - raw.data[side];
        sides[axis]++;
      } else if (waiting[side]) {
        waiting[side] = 0;
        members.push(side);
      }
    });
  }
  return { members, drops: falls.map((fall, axis) => fall / sides[axis]) };
}

/** The samples of the patches at or above a level that can be filled in, and whose outline passes a test. */
function steepPatches(
  raw: Plane,
  level: number,
  isSteep: (drop: number, axis: number) => boolean,
): number[] {
  const least = raw.height === 1 ? MIN_PATCH.spectrum : MIN_PATCH.image;
  const waiting = new Uint8Array(raw.data.length);
  for (let i = 0; i < waiting.length; i++) if (raw.data[i] >= level) waiting[i] = 1;
  const found: (readonly number[])[] = [];
  for (let start = waiting.indexOf(1); start >= 0; start = waiting.indexOf(1, start)) {
    const { members, drops } = takePatch(raw, start, level, waiting);
    const isFillable =
      members.length >= least && members.length <= MAX_PATCH_SHARE * waiting.length;
    if (isFillable && drops.some(isSteep)) found.push(members);
  }
  return found.flat();
}

/**
 * The samples of clipped highlights: patches at full scale whose outline falls off faster than that
 * of a white area under this blur. White paper and drawn shapes are therefore left alone.
 */
export function findClipped(raw: Plane, level: number, psf: Plane, noise: number): number[] {
  if (noise === 0) return [];
  const rims = rimWeights(psf);
  const isTooSteep = (drop: number, axis: number): boolean =>
    drop < MAX_DROP * level &&
    drop > MIN_DROP.deviations * noise + level * (MIN_DROP.shareOfLevel + rims[axis]);
  return steepPatches(raw, level, isTooSteep);
}

/**
 * The lights of a photograph, with their rims. A light is many times brighter than white, so even at
 * its rim the error of an estimated PSF is too great to restore.
 */
export function findGlare(raw: Plane, white: number): number[] {
  const glare = new Set(
    steepPatches(raw, GLARE.level * white, (drop) => drop > GLARE.drop * white),
  );
  for (let step = 0; step < GLARE.rim; step++) {
    for (const index of [...glare]) forEachSide(raw, index, (side) => void glare.add(side));
  }
  return glare.size <= MAX_GLARE_SHARE * raw.data.length ? [...glare] : [];
}
