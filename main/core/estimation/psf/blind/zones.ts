// Whether one kernel serves the whole frame. A camera that turns, or a scene with depth, blurs each
// part in its own way.

import type { Plane, Region, Size } from '../../../data/plane';
import { withArena } from '../../../kernels/arena';
import type { Encoding, PsfSubject } from '../../../psf/kernel';
import { Canvas } from './canvas';
import { Judge } from './evidence';
import { readingOf } from './readings';
import { refine, type Strategy } from './refine';
import { regrown, shrunkKernel, spanOf } from './support';
import { shrunk, type View } from './view';

/** A corner is judged on a copy in which the kernel is at most this many pixels across. */
const SPAN = 12;
/** A corner's side on that copy. */
const SIDE = { min: 80, max: 170 };
const STRATEGY: Strategy = {
  noise: [0.3, 0.15],
  texture: 0.7,
  softness: 0,
  spectrumTrust: 0.5,
  sparsity: 3,
};
const ROUNDS = 18;
/** A corner with fewer frequencies above the noise is blank. */
const MIN_FREQUENCIES = 800;
/** A corner differs if its own kernel gains this much evidence, and has this many times as much. */
const DIFFERENT = { gain: 0.12, ratio: 1.8 };

function cornersOf({ width, height }: Size, side: number): Record<string, Region> {
  const size = { width: side, height: side };
  const [left, top] = [width, height].map((length) => Math.floor((length / 2 - side) / 3));
  const [right, bottom] = [width - side - left, height - side - top];
  return {
    'top left': { left, top, ...size },
    'top right': { left: right, top, ...size },
    'bottom left': { left, top: bottom, ...size },
    'bottom right': { left: right, top: bottom, ...size },
  };
}

function hasOtherBlur(view: View, kernel: Plane): boolean {
  return withArena((arena) => {
    const start = regrown(kernel, 1, SPAN);
    const canvas = new Canvas(view, start, arena);
    const judge = new Judge(canvas);
    const common = judge.weigh(kernel);
    if (!(common.frequencies >= MIN_FREQUENCIES)) return false;
    // No blur at all has an evidence of 0.
    const own = Math.max(judge.weigh(refine(canvas, start, STRATEGY, ROUNDS)).total, 0);
    return own - common.total > DIFFERENT.gain && own > DIFFERENT.ratio * common.total;
  });
}

/** The names of the corners of the frame that the kernel clearly does not suit. */
export function cornersUnlike(
  kernel: Plane,
  subject: PsfSubject,
  frame: Size,
  encoding: Encoding,
): string[] {
  const scale = Math.max(spanOf(kernel) / SPAN, 1);
  const side = Math.floor(Math.min(SIDE.max * scale, frame.width / 2, frame.height / 2));
  if (side < SIDE.min * scale) return [];
  const small = shrunkKernel(kernel, scale);
  return Object.entries(cornersOf(frame, side))
    .filter(([, region]) =>
      hasOtherBlur(shrunk(readingOf(subject, region, encoding), scale), small),
    )
    .map(([name]) => name);
}
