import type { SeriesDataset } from '../data/dataset';
import { InputError } from '../input-error';
import { standardDeviation, sum } from '../numeric/statistics';

/** Of ten contrasts in a random order, one order in seven thousand rises and then falls. */
const SAMPLED_FRAMES = 10;
/** Both ends of the stack have at most this share of the best contrast. Flicker does not reach it. */
const MAX_END_CONTRAST = 0.8;
/** Noise may lengthen the curve by this factor over that of one rise and one fall. */
const MAX_DETOUR = 1.15;
/** A focus lifts its neighbours too by this share of its height, and a flash in one frame does not. */
const MIN_SHOULDER = 0.05;

function isOneHump(contrasts: readonly number[]): boolean {
  const peak = Math.max(...contrasts);
  const ends = [contrasts[0], contrasts[contrasts.length - 1]];
  const base = Math.max(...ends);
  if (!(base < MAX_END_CONTRAST * peak)) return false;
  const travel = sum(contrasts.slice(1).map((value, index) => Math.abs(value - contrasts[index])));
  const shoulders = [-1, 1].map((step) => contrasts[contrasts.indexOf(peak) + step]);
  return (
    travel <= MAX_DETOUR * (2 * peak - sum(ends)) &&
    shoulders.every((value) => value > base + MIN_SHOULDER * (peak - base))
  );
}

/**
 * Whether the frames are the slices of a z-stack, in a file that does not say so. Their contrast
 * then rises to one focus and falls again, where frames in time have theirs in no order.
 */
export async function passesThroughFocus(series: SeriesDataset): Promise<boolean> {
  if (series.frameCount < SAMPLED_FRAMES) return false;
  const step = (series.frameCount - 1) / (SAMPLED_FRAMES - 1);
  const contrasts: number[] = [];
  try {
    for (let sample = 0; sample < SAMPLED_FRAMES; sample++) {
      const { channels } = await series.frame(Math.round(sample * step));
      contrasts.push(sum(channels.map(standardDeviation)));
    }
  } catch (error) {
    // A damaged frame is for whoever needs it to refuse.
    if (error instanceof InputError) return false;
    throw error;
  }
  return isOneHump(contrasts);
}
