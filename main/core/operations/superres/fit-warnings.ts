import type { Shift } from '../../data/dataset';
import { listSome } from '../../display/numbers';
import type { Context } from '../../framework/context';
import type { FrameUse, Scan } from './problem';

const NAMES_LISTED = 5;
/** In sensor pixels: a correction worth a word, and one that suggests a wrong convention. */
const NOTABLE_CORRECTION = 0.02;
const SUSPECT_CORRECTION = 0.25;
/** Shifts whose phases within a pixel agree this well all sample the same points. */
const BUNCHED = 0.95;

/** 1 where every shift has the same fractional part, and near 0 where they are spread. */
function bunching(shifts: readonly Shift[], axis: keyof Shift): number {
  const total = (wave: (angle: number) => number): number =>
    shifts.reduce((sum, shift) => sum + wave(2 * Math.PI * shift[axis]), 0);
  return Math.hypot(total(Math.cos), total(Math.sin)) / shifts.length;
}

function warnAboutSpread({ series }: Scan, frames: readonly FrameUse[], context: Context): void {
  const shifts = frames.flatMap(({ shift, weight }) => (shift && weight > 0 ? [shift] : []));
  const directions = [
    bunching(shifts, 'dx') > BUNCHED && 'across',
    series.height > 1 && bunching(shifts, 'dy') > BUNCHED && 'down',
  ].filter(Boolean);
  if (directions.length === 0) return;
  context.warn(
    `The frames hardly differ by fractions of a pixel ${directions.join(' or ')}, so they add ` +
      'little detail that way; move the sensor by parts of a pixel between frames.',
  );
}

export function warnAboutFit(
  scan: Scan,
  frames: readonly FrameUse[],
  shiftCorrection: number,
  context: Context,
): void {
  const rejected = frames.flatMap(({ weight }, i) =>
    weight === 0 ? scan.series.frameName(i) : [],
  );
  if (rejected.length > 0) {
    const names = listSome(rejected, NAMES_LISTED);
    context.warn(`Left out, for disagreeing with the other frames: ${names}.`);
  }
  if (shiftCorrection > NOTABLE_CORRECTION) {
    const advice =
      shiftCorrection > SUSPECT_CORRECTION
        ? 'check that they are the sensor’s displacement in its own pixels, rightwards and downwards'
        : 'set refineShifts to false to keep them as given';
    context.warn(
      `The shifts were corrected by ${shiftCorrection.toFixed(2)} px (rms) to fit the frames; ${advice}.`,
    );
  }
  warnAboutSpread(scan, frames, context);
}
