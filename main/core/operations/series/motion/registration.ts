import type { Plane } from '../../../data/plane';
import { median } from '../../../numeric/statistics';
import { mapTask, partOf, type Context } from '../../../framework/context';
import { greyFrame, pickFrames, streamFrames, type Frames } from '../frames/frames';
import type { SeriesProblem } from '../problem';
import { anchorFrame } from './anchor';
import { addScaled, emptySums, stackTask, type StackOrder } from './stack';
import { warp } from '../../../estimation/registration/warp';

/** All passes but the last only improve the reference, for which this many frames are enough. */
const REFERENCE_FRAMES = 64;
/** A task follows a run of frames. Its length does not depend on the threads, so nor does the result. */
const RUN_FRAMES = 16;
const RUN_SAMPLES = 4e6;

export interface Registration {
  readonly planes: readonly Plane[];
  readonly usualMisfit: number;
  /** The root mean square motion within a frame, in pixels, beyond its overall shift. */
  readonly warping: number;
}

type Pass = Omit<StackOrder, 'frames' | 'shares'>;
type Draft = Pass & Partial<Pick<Registration, 'warping'>>;

/**
 * Waves swing to and fro, so a plain mean of the displacements keeps whatever part of a swing the
 * series ends on. Fading the first and last frames out removes most of that. The shares sum to 1.
 */
function geometryShare(index: number, count: number): number {
  return Math.sin((Math.PI * (index + 0.5)) / count) * Math.sin(Math.PI / (2 * count));
}

async function* ordersOf(frames: Frames, pass: Pass, context: Context): AsyncGenerator<StackOrder> {
  const frameSamples = frames.width * frames.height * frames.channelCount;
  const length = Math.min(RUN_FRAMES, Math.ceil(RUN_SAMPLES / frameSamples));
  let run: (readonly Plane[])[] = [];
  let seen = 0;
  for await (const planes of streamFrames(frames, context, 'Aligning')) {
    run.push(planes);
    if (++seen < frames.count && run.length < length) continue;
    const first = seen - run.length;
    yield {
      ...pass,
      frames: run,
      shares: run.map((_, i) => geometryShare(first + i, frames.count)),
    };
    run = [];
  }
}

/** Aligns and stacks the frames, then moves the stack to where the displacements average to zero. */
async function stackOnce(frames: Frames, pass: Pass, context: Context): Promise<Registration> {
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

function middleFrames(frames: Frames, most: number): Frames {
  const length = Math.min(frames.count, most);
  const first = (frames.count - length) >> 1;
  return pickFrames(
    frames,
    Array.from({ length }, (_, i) => first + i),
  );
}

/** Each pass aligns some of the frames with the result of the pass before; the first, with one frame. */
export async function buildReference(
  problem: SeriesProblem,
  passes: number,
  context: Context,
): Promise<Draft> {
  const sample = middleFrames(problem.frames, REFERENCE_FRAMES);
  const reference = await anchorFrame(problem, partOf(context, 0, 0));
  let pass: Draft = { reference, contrast: problem.scene.contrast, finest: 1 };
  for (let done = 0; done < passes; done++) {
    const part = partOf(context, done / passes, (done + 1) / passes);
    const { planes, usualMisfit, warping } = await stackOnce(sample, pass, part);
    pass = { ...pass, reference: greyFrame(planes), usualMisfit, warping };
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
