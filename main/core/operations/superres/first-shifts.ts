// Shifts from pairs of frames. Aliasing leaves them a few hundredths of a pixel out, which the joint
// fit in `calibrate.ts` then removes.

import { centralPart, wholeRegion } from '../../data/region';
import { shiftDistance } from '../../data/shift';
import { convolve } from '../../operators/blur';
import type { Shift } from '../../data/dataset';
import { cropPlane, drawPlane, mapPlane, type Plane } from '../../data/plane';
import { clamp, mean, standardDeviation } from '../../numeric/statistics';
import { inpaintGaps } from '../../signal/inpainting';
import { ShiftFinder } from '../../estimation/registration/shift';
import { uniformFlow, warp } from '../../estimation/registration/warp';
import { PairFit } from '../../numeric/least-squares';

export interface Match {
  readonly shift: Shift;
  /** Of the aligned frames, from −1 to 1. */
  readonly correlation: number;
}

const MAX_SAMPLES = 512 * 512;
/** Takes away the most aliased frequencies. */
const BINOMIAL = [1, 4, 6, 4, 1].map((weight) => weight / 16);
const BORDER = 2;
const MAX_STEPS = 20;
/** In pixels. */
const SMALLEST_STEP = 1e-3;
/** As a share of the count of samples, which have unit deviation. */
const DAMPING = 1e-6;

function middleOf(frame: Plane): Plane {
  const height = Math.min(frame.height, Math.sqrt(MAX_SAMPLES));
  const width = Math.min(frame.width, Math.floor(MAX_SAMPLES / height));
  return cropPlane(frame, centralPart(wholeRegion(frame), width, height));
}

/** Smoothed, with zero mean and unit deviation. */
function prepared(frame: Plane): Plane {
  const down = frame.height === 1 ? [1] : BINOMIAL;
  const size = { width: BINOMIAL.length, height: down.length };
  const kernel = drawPlane(size, (x, y) => BINOMIAL[x] * down[y]);
  const middle = inpaintGaps(middleOf(frame));
  const [level, scale] = [mean(middle.data), standardDeviation(middle.data) || 1];
  return convolve(
    mapPlane(middle, (value) => (value - level) / scale),
    kernel,
  );
}

/** The indices, along an axis, that both frames show with room for a difference. */
function overlap(length: number, shift: number): [number, number] {
  if (length === 1) return [0, 1];
  return [Math.ceil(Math.max(0, -shift)) + BORDER, length - Math.ceil(Math.max(0, shift)) - BORDER];
}

/** One Lucas–Kanade step, allowing the frames to differ in brightness and contrast. */
function improve(reference: Plane, frame: Plane, shift: Shift): Match {
  const { width, height, data } = frame;
  const [{ data: moved }] = warp([reference], uniformFlow(frame, shift));
  const [[left, right], [top, bottom]] = [overlap(width, shift.dx), overlap(height, shift.dy)];
  const forEachShared = (visit: (index: number) => void): void => {
    for (let y = top; y < bottom; y++) for (let x = left; x < right; x++) visit(y * width + x);
  };
  const levels = new PairFit();
  let count = 0;
  let total = 0;
  let squares = 0;
  forEachShared((i) => {
    levels.add(moved[i], 1, data[i]);
    count++;
    total += data[i];
    squares += data[i] ** 2;
  });
  const { a: gain, b: offset, explained } = levels.solve(0);
  const share = (explained - total ** 2 / count) / (squares - total ** 2 / count);
  if (!(gain > 0 && share > 0)) return { shift, correlation: 0 };
  const motion = new PairFit();
  const row = height === 1 ? 0 : width;
  forEachShared((i) => {
    const misfit = (data[i] - offset) / gain - moved[i];
    motion.add((moved[i + 1] - moved[i - 1]) / 2, (moved[i + row] - moved[i - row]) / 2, misfit);
  });
  const { a, b } = motion.solve(DAMPING * count);
  const improved = { dx: shift.dx + clamp(a, -1, 1), dy: shift.dy + clamp(b, -1, 1) };
  return { shift: improved, correlation: Math.sqrt(share) };
}

/** Gives a function that finds a frame's shift from the reference. */
export function matcherFor(referenceFrame: Plane): (frame: Plane) => Match {
  const reference = prepared(referenceFrame);
  const finder = new ShiftFinder(reference, 1);
  return (rawFrame) => {
    const frame = prepared(rawFrame);
    // The picture moves against the sensor.
    const picture = finder.find(frame);
    let match = {
      shift: { dx: -picture.dx, dy: frame.height === 1 ? 0 : -picture.dy },
      correlation: 0,
    };
    for (let step = 0; step < MAX_STEPS; step++) {
      const { shift } = match;
      match = improve(reference, frame, shift);
      if (shiftDistance(match.shift, shift) < SMALLEST_STEP) break;
    }
    return match;
  };
}
