// Shift-and-add, on the brightest speckle (Bates and Cady, 1980) or on the best correlation.
import type { Shift } from '../../../data/dataset';
import type { Plane } from '../../../data/plane';
import { ShiftFinder } from '../../../estimation/registration/shift';
import { uniformFlow, warp } from '../../../estimation/registration/warp';
import { partOf, type Context } from '../../../framework/context';
import { findPeak } from '../../../signal/peak';
import { smooth } from '../../../signal/smoothing';
import { FrameMean, framesOf, greyFrame, streamWeighted, type Frames } from '../frames/frames';
import type { Combination, SeriesProblem } from '../problem';
import { anchorFrame } from './anchor';
import { warpedWeights } from './weights';

/** Enough to keep one noisy pixel from passing for the brightest speckle. */
const SPECKLE_SMOOTHING = 0.8;

type Locate = (frame: Plane) => Shift;

function brightestSpeckle({ scene }: SeriesProblem): Locate {
  const centre = findPeak(scene.relief);
  return (frame) => {
    const { x, y } = findPeak(smooth(frame, SPECKLE_SMOOTHING));
    return { dx: x - centre.x, dy: y - centre.y };
  };
}

function bestMatch(reference: Plane, { scene }: SeriesProblem): Locate {
  const finder = new ShiftFinder(reference, scene.contrast);
  return (frame) => finder.find(frame);
}

/** The mean of the shifted frames, placed where the frames lie on average. */
async function addShifted(frames: Frames, locate: Locate, context: Context): Promise<Combination> {
  const stack = new FrameMean(frames);
  let [meanX, meanY, meanSquare] = [0, 0, 0];
  for await (const { planes, weights } of streamWeighted(frames, context, 'Shifting and adding')) {
    const { dx, dy } = locate(greyFrame(planes));
    const flow = uniformFlow(frames, { dx, dy });
    stack.add(warp(planes, flow), warpedWeights(weights, flow));
    meanX += dx / frames.count;
    meanY += dy / frames.count;
    meanSquare += (dx * dx + dy * dy) / frames.count;
  }
  return {
    planes: warp(stack.planes(), uniformFlow(frames, { dx: -meanX, dy: -meanY })),
    summary: { jitter: Math.sqrt(Math.max(meanSquare - meanX ** 2 - meanY ** 2, 0)) },
  };
}

/** Weights are not used, since the mask of a saturated speckle would cut out the very peak. */
export function addByPeak(problem: SeriesProblem, context: Context): Promise<Combination> {
  const { frames } = problem;
  const unweighted = framesOf(frames, async (index) => ({ planes: await frames.read(index) }));
  return addShifted(unweighted, brightestSpeckle(problem), context);
}

/** Aligns on one frame, and then again on the stack that this gives. */
export async function addByCorrelation(
  problem: SeriesProblem,
  context: Context,
): Promise<Combination> {
  const { frames } = problem;
  const { frame: anchor } = await anchorFrame(problem, partOf(context, 0, 0));
  const draft = await addShifted(frames, bestMatch(anchor, problem), partOf(context, 0, 0.5));
  return addShifted(frames, bestMatch(greyFrame(draft.planes), problem), partOf(context, 0.5, 1));
}
