import { meanShift, type Shift } from '../../../data/dataset';
import type { Plane } from '../../../data/plane';
import { shiftDistance } from '../../../data/shift';
import { ShiftFinder } from '../../../estimation/registration/shift';
import type { Context } from '../../../framework/context';
import { indexOfLeast } from '../../../numeric/extremes';
import { distance } from '../../../numeric/statistics';
import { greyFrame, pickFrames, spreadIndices, streamFrames, type Frames } from '../frames/frames';
import type { SeriesProblem } from '../problem';

/** More may hold a better anchor, and each is a frame to read. */
const CANDIDATES = 64;
/** In pixels. An anchor further than this from the frames' mean place lacks a strip that the result needs. */
const MAX_OFFSET = 4;

async function measureEach<T>(
  frames: Frames,
  measure: (frame: Plane) => T,
  context: Context,
): Promise<T[]> {
  const measures: T[] = [];
  for await (const planes of streamFrames(frames, context, 'Choosing a reference')) {
    measures.push(measure(greyFrame(planes)));
  }
  return measures;
}

function offsetsFromMean(shifts: readonly Shift[]): number[] {
  const centre = meanShift(shifts);
  return shifts.map((shift) => shiftDistance(shift, centre));
}

/**
 * The frame nearest to the mean, in grey: sharp, unlike the mean, and less distorted than most. Where
 * the scene drifts, it is the frame nearest to the mean place.
 */
export async function anchorFrame(
  problem: SeriesProblem,
  context: Context,
): Promise<{ index: number; frame: Plane }> {
  const indices = spreadIndices(problem.frames.count, CANDIDATES);
  const candidates = pickFrames(problem.frames, indices);
  const target = greyFrame(problem.mean).data;
  const likest = indexOfLeast(
    await measureEach(candidates, ({ data }) => distance(data, target), context),
  );
  const finder = new ShiftFinder(greyFrame(await candidates.read(likest)), problem.scene.contrast);
  const offsets = offsetsFromMean(
    await measureEach(candidates, (frame) => finder.find(frame), context),
  );
  const chosen = offsets[likest] > MAX_OFFSET ? indexOfLeast(offsets) : likest;
  return { index: indices[chosen], frame: greyFrame(await candidates.read(chosen)) };
}
