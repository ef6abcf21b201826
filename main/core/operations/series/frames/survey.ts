import type { Plane } from '../../../data/plane';
import { InputError } from '../../../input-error';
import { listRuns } from '../../../display/numbers';
import { distance, median, standardDeviation } from '../../../numeric/statistics';
import type { Context } from '../../../framework/context';
import { findHolders, followObject } from './follow';
import { greyFrame, pickFrames, spreadIndices, streamFrames, type Frames } from './frames';
import { MismatchedFrame, type NamedFrames } from './open';
import { binPlane, sharpnessOf } from './sharpness';
import { sightObject, type Sighting } from './sighting';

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
  /** Where the object is to be followed. */
  readonly sighting?: Sighting;
}

export interface Rejection {
  readonly index: number;
  readonly reason: string;
}

export interface Selection {
  /** The share of the sound frames to use. */
  readonly keep: number;
  readonly follow: boolean;
}

export interface Survey {
  /** The kept frames, moved so that an object that drifts stays in one place. */
  readonly frames: Frames;
  /** The same, as they were recorded. */
  readonly unmoved: Frames;
  /** Where the object is in each sound frame, if it was followed. */
  readonly track?: readonly Sighting[];
  /** The indices of the frames that lose it. */
  readonly lost: readonly number[];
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
  lost: readonly number[],
  context: Context,
): void {
  const { field, count } = frames;
  if (count - rejected.length - lost.length < 2) {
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
  if (lost.length > 0) {
    const which = listRuns(lost.map((index) => index + 1));
    context.warn(
      `Left out ${lost.length} of the ${count} frames${whose}, which lose the object: ${which}.`,
    );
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

/** The place in the list of the frame of median sharpness, which neither flatters a result nor belittles it. */
export function typicalOf(scores: readonly FrameScore[]): number {
  const ranked = [...scores].sort((first, second) => first.sharpness - second.sharpness);
  return scores.indexOf(ranked[ranked.length >> 1]);
}

async function scoreFrames(
  frames: Frames,
  follow: boolean,
  context: Context,
): Promise<{ scores: FrameScore[]; rejected: Rejection[]; contrast: number }> {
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
    const sighting = follow ? sightObject(frame) : undefined;
    scores.push({ index, sharpness: sharpnessOf(frame), departure, sighting });
  }
  return { scores, rejected, contrast: standardDeviation(typical) || 0 };
}

const trackOf = (scores: readonly FrameScore[]): Sighting[] =>
  scores.flatMap(({ sighting }) => sighting ?? []);

/** Scores every frame, leaves out the bad ones with a warning, and keeps the sharpest share. */
export async function surveyFrames(
  frames: NamedFrames,
  { keep, follow }: Selection,
  context: Context,
): Promise<Survey> {
  const { scores, rejected, contrast } = await scoreFrames(frames, follow, context);
  const holders = findHolders(trackOf(scores));
  const held = scores.filter((_, at) => holders?.[at] ?? true);
  const lost = scores.filter((_, at) => holders?.[at] === false).map(({ index }) => index);
  // Frames of an object that drifts are all unlike the typical one.
  const strays = findStrays(held, holders ? Infinity : contrast);
  for (const { index } of strays) rejected.push({ index, reason: 'it is unlike the other frames' });
  rejected.sort((first, second) => first.index - second.index);
  reportRejections(frames, rejected, lost, context);
  const sound = held.filter((score) => !strays.has(score));
  const kept = sharpestOf(sound, keep, context);
  const unmoved = pickFrames(
    frames,
    kept.map(({ index }) => index),
  );
  const found = { unmoved, sound, kept, rejected, lost };
  if (!holders) return { ...found, frames: unmoved };
  return {
    ...found,
    frames: followObject(unmoved, trackOf(kept), trackOf(sound)),
    track: trackOf(sound),
  };
}
