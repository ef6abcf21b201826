// Shift-and-add (Bates and Cady, 1980).

import type { Shift } from '../../../data/dataset';
import type { Plane } from '../../../data/plane';
import { partOf, type Context } from '../../../framework/context';
import { defineMethod } from '../../../framework/operation';
import { FrameMean, greyFrame, streamFrames, type Frames } from '../frames/frames';
import { anchorFrame } from '../motion/anchor';
import { ShiftFinder } from '../../../estimation/registration/shift';
import { uniformFlow, warp } from '../../../estimation/registration/warp';
import { findPeak } from '../../../signal/peak';
import type { Combination, SeriesMethod, SeriesProblem } from '../problem';
import { smooth } from '../../../signal/smoothing';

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
  for await (const planes of streamFrames(frames, context, 'Shifting and adding')) {
    const { dx, dy } = locate(greyFrame(planes));
    stack.add(warp(planes, uniformFlow(frames, { dx, dy })));
    meanX += dx / frames.count;
    meanY += dy / frames.count;
    meanSquare += (dx * dx + dy * dy) / frames.count;
  }
  return {
    planes: warp(stack.planes(), uniformFlow(frames, { dx: -meanX, dy: -meanY })),
    summary: { jitter: Math.sqrt(Math.max(meanSquare - meanX ** 2 - meanY ** 2, 0)) },
  };
}

export const shiftAdd: SeriesMethod = defineMethod({
  name: 'shift-add',
  label: 'Shift and add',
  description: 'Moves each frame as a whole onto the others, then averages them.',
  accepts: ['series', 'image'],
  parameters: {
    align: {
      kind: 'choice',
      label: 'Align on',
      help: 'The brightest speckle, or the best correlation; auto takes the first for a compact object.',
      choices: ['auto', 'peak', 'correlation'],
      default: 'auto',
    },
  },
  async run(problem: SeriesProblem, { align }, context) {
    const { frames, scene } = problem;
    if (align === 'peak' || (align === 'auto' && scene.kind === 'compact')) {
      return addShifted(frames, brightestSpeckle(problem), context);
    }
    const anchor = await anchorFrame(problem, partOf(context, 0, 0));
    const draft = await addShifted(frames, bestMatch(anchor, problem), partOf(context, 0, 0.5));
    return addShifted(frames, bestMatch(greyFrame(draft.planes), problem), partOf(context, 0.5, 1));
  },
});
