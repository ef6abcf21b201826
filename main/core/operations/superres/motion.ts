import { NO_SHIFT, type Shift } from '../../data/dataset';
import type { Size } from '../../data/plane';

/**
 * An affine displacement, in sensor pixels: dx and dy at the frame's centre, then how much each of
 * the two grows from there to the right, then how much downwards, over half of the longer side.
 */
export type Motion = readonly number[];

export const MOTION_TERMS = 6;
export const SHIFT_TERMS = 2;

export const motionOf = ({ dx, dy }: Shift): Motion => [dx, dy, 0, 0, 0, 0];
export const shiftOf = ([dx, dy]: Motion): Shift => ({ dx, dy });

export const NO_MOTION = motionOf(NO_SHIFT);

/** first + weight · second */
export function addMotion(first: Motion, second: Motion, weight = 1): Motion {
  return first.map((term, index) => term + weight * second[index]);
}

/** Whether the motion turns, scales or shears the frame. */
export function isDistorted(motion: Motion): boolean {
  return motion.slice(SHIFT_TERMS).some((term) => term !== 0);
}

/** What the terms of a motion multiply, for `count` columns or rows from `first` on. */
export function leversOf(
  frame: Size,
  side: keyof Size,
  first: number,
  count: number,
): Float64Array {
  const half = Math.max(frame.width, frame.height) / 2;
  return Float64Array.from({ length: count }, (_, i) => (first + i + 0.5 - frame[side] / 2) / half);
}
