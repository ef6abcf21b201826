import type { Plane } from '../../../data/plane';
import { InputError } from '../../../input-error';
import { distance, median, standardDeviation } from '../../../numeric/statistics';
import type { Context } from '../../../framework/context';
import { greyFrame, pickFrames, spreadIndices, streamFrames, type Frames } from './frames';
import { MismatchedFrame, type NamedFrames } from './open';
import { binPlane, sharpnessOf } from './sharpness';

/** Frames are compared as thumbnails, in which speckle and small motions average out. */
const THUMBNAIL_SIDE = 16;
const TYPICAL_SAMPLE = 15;
/** A stray frame is this many times further from the typical one than the median frame is… */
const STRAY_DISTANCE = 4;
/** …and differs from it by at least this share of its contrast. */
const STRAY_CONTRAST = 0.5;
/** Or it has this many times the median edge energy, as a frame of noise does. */
const STRAY_SHARPNESS = 20;
/** More strays than this are not accidents, but the way the series behaves. */
const MAX_STRAY_SHARE = 0.25;
const MAX_NAMED = 5;

export interface FrameScore {
  readonly index: number;
  readonly sharpness: number;
  /** The root mean square difference from the typical frame, between thumbnails. */
  readonly departure: number;
}

export interface Rejection {
  readonly index: number;
  readonly reason: string;
}

export interface Survey {
  readonly frames: Frames;
  readonly sound: readonly FrameScore[];
  /** The sharpest of the sound frames, in their order. */
  readonly kept: readonly FrameScore[];
  readonly rejected: readonly Rejection[];
}

/** The frame in grey, or the reason why it cannot be used. */
async function inspect(frames: Frames, index: number): Promise<Plane | string> {
  try {
    const planes = await frames.read(index);
    const isBlank = planes.every(({ data }) => data.every((value) => value === data[0]));
    return isBlank ? 'it is blank' : greyFrame(planes);
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof MismatchedFrame) throw error;
    return error.message.replace(/\.$/, '');
  }
}

function thumbnailOf(plane: Plane): Float32Array {
  return binPlane(plane, Math.ceil(Math.min(plane.width, plane.height) / THUMBNAIL_SIDE)).data;
}

/** The median thumbnail of a few frames. It is empty where none of them is usable. */
async function typicalThumbnail(frames: Frames): Promise<Float32Array> {
  const thumbnails: Float32Array[] = [];
  for (const index of spreadIndices(frames.count, TYPICAL_SAMPLE)) {
    const frame = await inspect(frames, index);
    if (typeof frame !== 'string') thumbnails.push(thumbnailOf(frame));
  }
  const first = thumbnails[0] ?? new Float32Array();
  return first.map((_, at) => median(thumbnails.map((thumbnail) => thumbnail[at])));
}

function findStrays(scores: readonly FrameScore[], contrast: number): Set<FrameScore> {
  const usualDeparture = median(scores.map(({ departure }) => departure));
  const mostDeparture = Math.max(STRAY_DISTANCE * usualDeparture, STRAY_CONTRAST * contrast);
  const mostSharpness = STRAY_SHARPNESS * median(scores.map(({ sharpness }) => sharpness));
  const strays = scores.filter(
    ({ departure, sharpness }) => departure > mostDeparture || sharpness > mostSharpness,
  );
  return new Set(strays.length <= Math.max(1, MAX_STRAY_SHARE * scores.length) ? strays : []);
}

function reportRejections(
  frames: NamedFrames,
  rejected: readonly Rejection[],
  context: Context,
): void {
  const { field, count } = frames;
  if (count - rejected.length < 2) {
    const cause = `${frames.name(rejected[0].index)} cannot be used (${rejected[0].reason})`;
    throw new InputError(
      `${cause}, and fewer than two frames of the ${field} can; give more frames.`,
      field,
    );
  }
  const whose = field === 'data' ? '' : ` from the ${field}`;
  for (const { index, reason } of rejected.slice(0, MAX_NAMED)) {
    context.warn(`Left out ${frames.name(index)}${whose}: ${reason}.`);
  }
  const others = rejected.length - MAX_NAMED;
  if (others > 0)
    context.warn(`Left out ${others} more of the ${count} frames${whose} as unusable.`);
}

function sharpestOf(sound: readonly FrameScore[], share: number, context: Context): FrameScore[] {
  const wanted = Math.round(share * sound.length);
  if (wanted < 2) context.warn(`A share of ${share} is fewer than two frames, so two were kept.`);
  const ranked = [...sound].sort((first, second) => second.sharpness - first.sharpness);
  return ranked.slice(0, Math.max(wanted, 2)).sort((first, second) => first.index - second.index);
}

/** The frame of median sharpness, which neither flatters a result nor belittles it. */
export function typicalOf(scores: readonly FrameScore[]): FrameScore {
  const ranked = [...scores].sort((first, second) => first.sharpness - second.sharpness);
  return ranked[ranked.length >> 1];
}

/** Scores every frame, leaves out the bad ones with a warning, and keeps the sharpest share. */
export async function surveyFrames(
  frames: NamedFrames,
  share: number,
  context: Context,
): Promise<Survey> {
  const typical = await typicalThumbnail(frames);
  const scores: FrameScore[] = [];
  const rejected: Rejection[] = [];
  const inspected = { count: frames.count, read: (index: number) => inspect(frames, index) };
  for await (const frame of streamFrames(inspected, context, 'Ranking frames')) {
    const index = scores.length + rejected.length;
    if (typeof frame === 'string') {
      rejected.push({ index, reason: frame });
      continue;
    }
    const departure = distance(typical, thumbnailOf(frame)) / Math.sqrt(typical.length || 1);
    scores.push({ index, sharpness: sharpnessOf(frame), departure });
  }
  const strays = findStrays(scores, standardDeviation(typical) || 0);
  for (const { index } of strays) rejected.push({ index, reason: 'it is unlike the other frames' });
  rejected.sort((first, second) => first.index - second.index);
  reportRejections(frames, rejected, context);
  const sound = scores.filter((score) => !strays.has(score));
  const kept = sharpestOf(sound, share, context);
  const indices = kept.map(({ index }) => index);
  return { frames: pickFrames(frames, indices), sound, kept, rejected };
}
