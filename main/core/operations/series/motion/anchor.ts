import type { Plane } from '../../../data/plane';
import { distance } from '../../../numeric/statistics';
import type { Context } from '../../../framework/context';
import { greyFrame, pickFrames, spreadIndices, streamFrames } from '../frames/frames';
import type { SeriesProblem } from '../problem';

/** Trying more frames costs reading time, and seldom finds a much better one. */
const CANDIDATES = 64;

/** The frame nearest to the mean, in grey: sharp, unlike the mean, and less distorted than most. */
export async function anchorFrame(
  { frames, mean }: SeriesProblem,
  context: Context,
): Promise<Plane> {
  const target = greyFrame(mean);
  const candidates = pickFrames(frames, spreadIndices(frames.count, CANDIDATES));
  let best = { frame: target, gap: Infinity };
  for await (const planes of streamFrames(candidates, context, 'Choosing a reference')) {
    const frame = greyFrame(planes);
    const gap = distance(frame.data, target.data);
    if (gap < best.gap) best = { frame, gap };
  }
  return best.frame;
}
