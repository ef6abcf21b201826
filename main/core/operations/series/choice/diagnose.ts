// What sets the frames of a series apart. The simplest account that leaves only noise is taken.
import type { Plane } from '../../../data/plane';
import { ShiftFinder } from '../../../estimation/registration/shift';
import { uniformFlow, warp } from '../../../estimation/registration/warp';
import { partOf, type Context } from '../../../framework/context';
import { greyFrame, pickFrames, spreadIndices, streamFrames } from '../frames/frames';
import { MeanPower } from '../mean-power';
import { addByCorrelation } from '../motion/shifting';
import type { SeriesProblem } from '../problem';
import { coherenceOf } from './coherence';
import { StillnessTest } from './stillness';

export type Disturbance = 'noise' | 'shifts' | 'speckle' | 'warping';

/** Enough frames to measure an energy to a few per cent, in a small part of any method's time. */
const SAMPLE_FRAMES = 16;
/** In simulations, speckled objects kept at most 0.97, and small planets and smoothed noise over 0.99. */
const MAX_SPECKLE_COHERENCE = 0.985;

const STAGE = 'Choosing a method';

async function isStill({ frames, mean, scene }: SeriesProblem, context: Context): Promise<boolean> {
  const test = new StillnessTest(greyFrame(mean), scene.contrast);
  for await (const planes of streamFrames(frames, context, STAGE)) test.add(greyFrame(planes));
  return test.holds();
}

/** The stack is moved onto each frame, and not the reverse, which would smooth the frame's noise. */
async function onlyShifts(
  { frames, scene }: SeriesProblem,
  stack: Plane,
  context: Context,
): Promise<boolean> {
  const finder = new ShiftFinder(stack, scene.contrast);
  const test = new StillnessTest(stack, scene.contrast);
  let margin = 0;
  for await (const planes of streamFrames(frames, context, STAGE)) {
    const frame = greyFrame(planes);
    const { dx, dy } = finder.find(frame);
    test.add(frame, warp([stack], uniformFlow(stack, { dx: -dx, dy: -dy }))[0]);
    margin = Math.max(margin, Math.abs(dx), Math.abs(dy));
  }
  return test.holds(margin);
}

async function isSpeckled(
  { frames, scene }: SeriesProblem,
  stack: Plane,
  context: Context,
): Promise<boolean> {
  if (!scene.isSeeingDisc) return false;
  const [ofFrames, ofStack] = [new MeanPower(frames), new MeanPower(frames)];
  for await (const planes of streamFrames(frames, context, STAGE)) ofFrames.add(greyFrame(planes));
  ofStack.add(stack);
  return coherenceOf(ofFrames.power(), ofStack.power()) < MAX_SPECKLE_COHERENCE;
}

export async function diagnose(problem: SeriesProblem, whole: Context): Promise<Disturbance> {
  const context = { ...whole, progress: (share: number) => whole.progress(share, STAGE) };
  const { frames } = problem;
  const sample = {
    ...problem,
    frames: pickFrames(frames, spreadIndices(frames.count, SAMPLE_FRAMES)),
  };
  if (await isStill(sample, partOf(context, 0, 0.2))) return 'noise';
  const stack = greyFrame((await addByCorrelation(sample, partOf(context, 0.2, 0.6))).planes);
  if (await isSpeckled(sample, stack, partOf(context, 0.6, 0.7))) return 'speckle';
  return (await onlyShifts(sample, stack, partOf(context, 0.7, 1))) ? 'shifts' : 'warping';
}
