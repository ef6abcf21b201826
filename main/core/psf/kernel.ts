import {
  createPlane,
  cropPlane,
  drawPlane,
  mapPlane,
  pastePlane,
  type Plane,
  type Point,
  type Size,
} from '../data/plane';
import { InputError } from '../input-error';
import { finiteRange, norm, sum } from '../numeric/statistics';
import type { Context } from '../framework/context';
import type { JsonObject } from '../framework/operation';
import type { Sampling } from '../spectra/sampling';

/** With more of its light than this in one sample, a kernel hardly blurs. */
const MAX_SINGLE_WEIGHT = 0.99;
/** Light that is not worth the larger transforms that a wider kernel needs. */
const FAINT_SHARE = 1e-3;

export const NO_BLUR: Plane = { width: 1, height: 1, data: Float32Array.of(1) };

/** A point spread function, ready for the solvers. */
export interface Psf {
  /** Sums to 1, with its origin at index floor(size / 2). */
  readonly kernel: Plane;
  /** For the summary: `model`, and its arguments by name with lengths in samples. */
  readonly facts: JsonObject;
}

/** How a PSF file is brought to the image. Each that is left out is `auto`. */
export interface PsfRepairs {
  /** `auto`, `off`, or the file's pitch as text. */
  readonly pitch?: string;
  readonly background?: 'auto' | 'off' | number;
  readonly origin?: 'auto' | 'middle' | 'corner' | 'centroid';
}

export const ENCODINGS = ['linear', 'srgb'] as const;
export type Encoding = (typeof ENCODINGS)[number];

/** How an image's values may stand for light. */
export interface Coding {
  /** The evidence picks among several. */
  readonly encodings: readonly Encoding[];
  readonly white: number;
}

/** The data that a PSF is made for. */
export interface PsfSubject {
  /** The data in grey, finite everywhere. Only measured and estimated PSFs ask for it. */
  plane(): Plane;
  /** The channels that `plane` is the mean of. */
  readonly channels?: readonly Plane[];
  /** Absent where the values are linear in the light. */
  readonly coding?: Coding;
  /** Present for a spectrum, whose PSF is one row. */
  readonly sampling?: Sampling;
  readonly pixelSize?: { readonly value: number; readonly unit: string };
  /** The level at which the sensor saturates, where the file states it. */
  readonly saturation?: number;
  readonly repairs?: PsfRepairs;
  /** For an estimate that takes a while: it reports progress, and shows the kernel as it forms. */
  readonly context?: Context;
  warn(message: string): void;
}

/** An estimate that has no evidence behind it is not applied. */
export const isApplied = ({ facts }: Psf): boolean => facts.applied !== false;

export function refusePsf(message: string): never {
  throw new InputError(message, 'psf');
}

/** How far from a mark the brightest sample is looked for. */
export const CLICK_REACH = 5;

/** The pixel at a mark, which must lie in the image. */
export function markedPixel({ width, height }: Size, mark: Point, what: string): Point {
  const [x, y] = [Math.round(mark.x), Math.round(mark.y)];
  if (x >= 0 && y >= 0 && x < width && y < height) return { x, y };
  const limits = `column 0 to ${width - 1} and row 0 to ${height - 1}`;
  return refusePsf(
    `The PSF's ${what} at ${mark.x},${mark.y} is outside the image; give ${limits}.`,
  );
}

/** Scales to a sum of 1. */
export function normalised<P extends Plane>(plane: P): P {
  const total = sum(plane.data);
  return mapPlane(plane, (value) => value / total);
}

/** The weight at an offset from the origin, rightwards and downwards. */
type WeightAt = (x: number, y: number) => number;

/** A plane that reaches this far to each side of its origin. */
export function drawTaps(reachX: number, reachY: number, weightAt: WeightAt): Plane {
  const size = { width: 2 * reachX + 1, height: 2 * reachY + 1 };
  return drawPlane(size, (x, y) => weightAt(x - reachX, y - reachY));
}

/** The same, scaled to a sum of 1. */
export function drawKernel(reachX: number, reachY: number, weightAt: WeightAt): Plane {
  return normalised(drawTaps(reachX, reachY, weightAt));
}

/** Calls `visit` with each weight and its offset from the origin. */
export function forEachTap(
  { width, height, data }: Plane,
  visit: (weight: number, x: number, y: number) => void,
): void {
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++) visit(data[at++], x - (width >> 1), y - (height >> 1));
  }
}

/** The kernel turned about its origin, which for an even size takes one more sample. */
export function mirroredKernel(kernel: Plane): Plane {
  const odd = createPlane({ width: kernel.width | 1, height: kernel.height | 1 });
  pastePlane(odd, kernel, 0, 0);
  odd.data.reverse();
  return odd;
}

/** Drops empty rows and columns in opposite pairs, which keeps the origin. */
export function trimmed(kernel: Plane): Plane {
  const { width, height } = kernel;
  let [reachX, reachY] = [0, 0];
  forEachTap(kernel, (weight, x, y) => {
    if (weight === 0) return;
    reachX = Math.max(reachX, Math.abs(x));
    reachY = Math.max(reachY, Math.abs(y));
  });
  const size = { width: Math.min(width, 2 * reachX + 1), height: Math.min(height, 2 * reachY + 1) };
  const left = (width >> 1) - (size.width >> 1);
  const top = (height >> 1) - (size.height >> 1);
  return cropPlane(kernel, { ...size, left, top });
}

/** Cuts a square kernel to the least square that holds nearly all of its light, and normalises it. */
export function withoutFaintRim(kernel: Plane): Plane {
  const half = kernel.width >> 1;
  const byReach = new Float64Array(half + 1);
  forEachTap(kernel, (weight, x, y) => (byReach[Math.max(Math.abs(x), Math.abs(y))] += weight));
  let spare = FAINT_SHARE * sum(byReach);
  let reach = half;
  while (reach > 1 && byReach[reach] <= spare) spare -= byReach[reach--];
  return drawKernel(reach, reach, (x, y) => kernel.data[(half + y) * kernel.width + half + x]);
}

/** The deviation of the Gaussian that gathers light as well as this PSF does, in samples. */
export function equivalentSigma({ data }: Plane): number {
  return 1 / (2 * Math.sqrt(Math.PI) * norm(data));
}

export interface Moments {
  readonly x: number;
  readonly y: number;
  readonly xx: number;
  readonly xy: number;
  readonly yy: number;
}

/** The first and second moments about the origin, with y downwards. */
export function momentsOf(kernel: Plane): Moments {
  const moments = { x: 0, y: 0, xx: 0, xy: 0, yy: 0 };
  forEachTap(kernel, (weight, x, y) => {
    moments.x += weight * x;
    moments.y += weight * y;
    moments.xx += weight * x * x;
    moments.xy += weight * x * y;
    moments.yy += weight * y * y;
  });
  return moments;
}

/** The centroid of a kernel, and its second moments about that. */
export function spreadOf(kernel: Plane): Moments {
  const { x, y, xx, xy, yy } = momentsOf(kernel);
  return { x, y, xx: xx - x * x, xy: xy - x * y, yy: yy - y * y };
}

/** The deviations along and across central moments, and the long axis's angle as seen on screen. */
export function principalAxes({
  xx,
  xy,
  yy,
}: Pick<Moments, 'xx' | 'xy' | 'yy'>): Record<'major' | 'minor' | 'angle', number> {
  const [middle, split] = [(xx + yy) / 2, Math.hypot((xx - yy) / 2, xy)];
  const angle = (90 / Math.PI) * Math.atan2(-2 * xy, xx - yy);
  return {
    major: Math.sqrt(middle + split),
    minor: Math.sqrt(Math.max(0, middle - split)),
    angle: (angle + 180) % 180,
  };
}

/** A PSF whose deviation is over half the data's size is most often one in the wrong unit. */
export function warnOfWidePsf(kernel: Plane, data: Size, warn: PsfSubject['warn']): void {
  const { xx, yy } = momentsOf(kernel);
  if (2 * Math.sqrt(xx) <= data.width && 2 * Math.sqrt(yy) <= data.height) return;
  warn('The PSF is wider than the data, so little can be restored; check its size and unit.');
}

/** A PSF with nearly all its weight in one sample is most often one whose length lacks its unit. */
export function warnOfNarrowPsf(kernel: Plane, warn: PsfSubject['warn']): void {
  if (finiteRange(kernel.data).max <= MAX_SINGLE_WEIGHT) return;
  warn(
    'The PSF is narrower than a sample, so little will change; a length with no unit is in samples.',
  );
}
