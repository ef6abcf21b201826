import { addScaled, type Plane } from '../../../data/plane';
import { median } from '../../../numeric/statistics';
import { mapTask, nthPart, partOf, type Context } from '../../../framework/context';
import {
  greyFrame,
  pickFrames,
  streamWeighted,
  type Frames,
  type WeightedFrame,
} from '../frames/frames';
import type { SeriesProblem } from '../problem';
import { anchorFrame } from './anchor';
import { emptySums, stackTask, type StackOrder } from './stack';
import { warp } from '../../../estimation/registration/warp';

/** All passes but the last only improve the reference, for which this many frames are enough. */
const REFERENCE_FRAMES = 64;
/** A task follows a run of frames. Its length does not depend on the threads, so nor does the result. */
const RUN_FRAMES = 16;
const RUN_SAMPLES = 4e6;
/** A run from the anchor is this many times as long, so that one usually reaches the end. */
const ANCHORED_RUNS = 4;
/** A cold start can lock onto the wrong line of print. In this many frames a wave lets it find the right one. */
const LEAD_IN_FRAMES = 6;
/** In pixels. Frames that warp by less cannot be mistaken by a line, and need no lead-in. */
const MIN_WAVY_WARPING = 1.5;

export interface Registration {
  readonly planes: readonly Plane[];
  readonly usualMisfit: number;
  /** The root mean square motion within a frame, in pixels, beyond its overall shift. */
  readonly warping: number;
}

interface Draft extends Omit<StackOrder, 'frames' | 'shares' | 'leadIn'> {
  /** The index of the frame that is the reference, in a first pass. */
  readonly anchor?: number;
  /** As the pass before found it. */
  readonly warping?: number;
}

/**
 * Waves swing to and fro, so a plain mean of the displacements keeps whatever part of a swing the
 * series ends on. Fading the first and last frames out removes most of that. The shares sum to 1.
 */
function geometryShare(index: number, count: number): number {
  return Math.sin((Math.PI * (index + 0.5)) / count) * Math.sin(Math.PI / (2 * count));
}

const indicesFrom = (first: number, length: number, step = 1): number[] =>
  Array.from({ length }, (_, i) => first + step * i);

/**
 * The indices of the frames in each task. An anchor has a distortion of its own, which on fine print
 * only its neighbours in time can match, so its runs lead away from it, and are long.
 */
function runsOf({ count, width, height, channelCount }: Frames, anchor?: number): number[][] {
  const length = Math.min(RUN_FRAMES, Math.ceil(RUN_SAMPLES / (width * height * channelCount)));
  const cut = (indices: number[], most: number): number[][] =>
    indicesFrom(0, Math.ceil(indices.length / most), most).map((at) =>
      indices.slice(at, at + most),
    );
  if (anchor === undefined) return cut(indicesFrom(0, count), length);
  const ways = [indicesFrom(anchor, count - anchor), indicesFrom(anchor - 1, anchor, -1)];
  return ways.flatMap((way) => cut(way, ANCHORED_RUNS * length));
}

async function* ordersOf(
  frames: Frames,
  draft: Draft,
  context: Context,
): AsyncGenerator<StackOrder> {
  const { anchor, warping = 0, ...pass } = draft;
  const leadIn = warping > MIN_WAVY_WARPING ? LEAD_IN_FRAMES : 0;
  let seen = 0;
  for (const indices of runsOf(frames, anchor)) {
    const part = partOf(context, seen / frames.count, (seen += indices.length) / frames.count);
    const run: WeightedFrame[] = [];
    for await (const frame of streamWeighted(pickFrames(frames, indices), part, 'Aligning'))
      run.push(frame);
    const shares = indices.map((index) => geometryShare(index, frames.count));
    yield { ...pass, frames: run, shares, leadIn };
  }
}

/** Aligns and stacks the frames, then moves the stack to where the displacements average to zero. */
async function stackOnce(frames: Frames, pass: Draft, context: Context): Promise<Registration> {
  const { channels, weights, geometry, misfits, warps } = emptySums(frames, frames.channelCount);
  for await (const part of mapTask(context, stackTask, ordersOf(frames, pass, context))) {
    channels.forEach((total, channel) => addScaled(total, part.channels[channel]));
    addScaled(weights, part.weights);
    addScaled(geometry.dx, part.geometry.dx);
    addScaled(geometry.dy, part.geometry.dy);
    misfits.push(...part.misfits);
    warps.push(...part.warps);
  }
  for (const { data } of channels)
    data.forEach((total, at) => (data[at] = total / weights.data[at]));
  return {
    planes: warp(channels, geometry),
    usualMisfit: median(misfits),
    warping: Math.sqrt(median(warps)),
  };
}

/** Each pass aligns some of the frames with the result of the pass before; the first, with one frame. */
export async function buildReference(
  problem: SeriesProblem,
  passes: number,
  context: Context,
): Promise<Draft> {
  const { frames, scene } = problem;
  const length = passes > 0 ? Math.min(frames.count, REFERENCE_FRAMES) : frames.count;
  const sample = pickFrames(frames, indicesFrom((frames.count - length) >> 1, length));
  const { index, frame } = await anchorFrame({ ...problem, frames: sample }, partOf(context, 0, 0));
  const common = { contrast: scene.contrast, finest: 1 };
  let pass: Draft = { ...common, reference: frame, anchor: index };
  for (let done = 0; done < passes; done++) {
    const part = nthPart(context, done, passes);
    const { planes, usualMisfit, warping } = await stackOnce(sample, pass, part);
    pass = { ...common, reference: greyFrame(planes), usualMisfit, warping };
  }
  return pass;
}

/** The share of the time that `buildReference` takes before one full pass over the frames. */
export function referenceShare({ count }: Frames, passes: number): number {
  const early = passes * Math.min(count, REFERENCE_FRAMES);
  return early / (early + 2 * count);
}

export async function registerFrames(
  problem: SeriesProblem,
  passes: number,
  context: Context,
): Promise<Registration> {
  const share = referenceShare(problem.frames, passes - 1);
  const pass = await buildReference(problem, passes - 1, partOf(context, 0, share));
  return stackOnce(problem.frames, { ...pass, finest: 0 }, partOf(context, share, 1));
}
