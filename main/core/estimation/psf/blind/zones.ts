// Whether one kernel serves the whole frame. A camera that turns, or a scene with depth, blurs each
// part in its own way.

import type { Plane, Region, Size } from '../../../data/plane';
import { withArena } from '../../../kernels/arena';
import type { Encoding, PsfSubject } from '../../../psf/kernel';
import { Canvas } from './canvas';
import type { Candidate } from './choose';
import { Judge } from './evidence';
import { readingOf } from './readings';
import { searchKernel } from './search';
import { shrunkKernel, spanOf } from './support';
import { shrunk, type View } from './view';

/** A corner is judged on a copy in which the kernel is this many pixels across, or more in a small frame. */
const SPAN = { wanted: 12, max: 24 };
/** A corner's side on that copy. */
const SIDE = { min: 80, max: 170 };
/** A corner with fewer frequencies above the noise is blank. */
const MIN_FREQUENCIES = 800;
/**
 * A corner differs if its own kernel gains this much evidence and has this many times as much, and the
 * common kernel has under this share of its evidence elsewhere.
 */
const DIFFERENT = { gain: 0.12, ratio: 1.8, share: 0.6 };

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

export interface Corner {
  readonly name: string;
  /** It clearly shows a blur of its own. Otherwise it may be sharp. */
  readonly isBlurred: boolean;
}

/** The evidence for a corner's own blur, where the common kernel clearly does not suit it. */
function rivalEvidence(view: View, kernel: Plane, elsewhere: number): number | undefined {
  return withArena((arena) => {
    const judge = new Judge(new Canvas(view, { width: SPAN.max, height: SPAN.max }, arena));
    const common = judge.weigh(kernel);
    if (!(common.frequencies >= MIN_FREQUENCIES)) return undefined;
    if (common.total >= DIFFERENT.share * elsewhere) return undefined;
    const found = searchKernel([view], SPAN.max / 2, () => undefined);
    // No blur at all has an evidence of 0.
    const own = Math.max(judge.weigh(found.kernel).total, 0);
    const isRival = own - common.total > DIFFERENT.gain && own > DIFFERENT.ratio * common.total;
    return isRival ? own : undefined;
  });
}

/** The corners of the frame that the kernel clearly does not suit. */
export function cornersUnlike(
  { kernel, evidence }: Candidate,
  subject: PsfSubject,
  frame: Size,
  encoding: Encoding,
): Corner[] {
  const [span, room] = [spanOf(kernel), Math.min(frame.width, frame.height) / 2];
  const scale = Math.max(Math.min(span / SPAN.wanted, room / SIDE.min), 1);
  if (room < SIDE.min || span > SPAN.max * scale) return [];
  const side = Math.floor(Math.min(SIDE.max * scale, room));
  // Binning is quick but aliases, so it stops short of the scale.
  const bin = Math.max(Math.floor(scale / 2), 1);
  const small = shrunkKernel(kernel, scale);
  return Object.entries(cornersOf(frame, side)).flatMap(([name, region]) => {
    const view = shrunk(readingOf(subject, region, encoding, bin), scale / bin);
    const own = rivalEvidence(view, small, evidence.total);
    return own === undefined ? [] : [{ name, isBlurred: own > DIFFERENT.gain }];
  });
}
