import type { Region } from '../../data/plane';
import { formatCount, listSome } from '../../display/numbers';
import type { Context } from '../../framework/context';
import { confusionOf } from '../../scan/patterns';
import type { FrameUse, Scan } from './problem';

const NAMES_LISTED = 5;
const PATHS_LISTED = 3;
/** In sensor pixels. A lens this soft passes little that one frame does not hold. */
const SUSPECT_BLUR = 0.75;
/** In sensor pixels: a correction worth a word, and one that suggests a wrong convention. */
const NOTABLE_CORRECTION = 0.02;
const SUSPECT_CORRECTION = 0.25;
/** Shifts that confuse neighbouring aliases this much all sample the same points. */
const BUNCHED = 0.9;

function warnAboutSpread({ series }: Scan, frames: readonly FrameUse[], context: Context): void {
  const shifts = frames.flatMap(({ shift, weight }) => (shift && weight > 0 ? [shift] : []));
  const directions = [
    confusionOf(shifts, 1, 0) > BUNCHED && 'across',
    series.height > 1 && confusionOf(shifts, 0, 1) > BUNCHED && 'down',
  ].filter(Boolean);
  if (directions.length === 0) return;
  context.warn(
    `The frames hardly differ by fractions of a pixel ${directions.join(' or ')}, so they add ` +
      'little detail that way; move the sensor by parts of a pixel between frames.',
  );
}

export function warnAboutLensBlur(lensBlur: number, context: Context): void {
  if (lensBlur < SUSPECT_BLUR) return;
  context.warn(
    `Even the sharpest edges are blurred by ${lensBlur} px, which is put down to the lens and undone; ` +
      'if the scene itself is that soft, set --lens-blur 0.',
  );
}

export function warnAboutDeadCells(count: number, context: Context): void {
  if (count === 0) return;
  context.warn(
    `The frames show ${formatCount(count, 'dead cell')}, which the fit leaves out; take a flat, ` +
      'since any in the dark parts of the scene are missed and leave false points.',
  );
}

export function warnAboutFixedPattern(context: Context): void {
  context.warn(
    'The result has a grain that follows the sensor’s cells, and the measured resolution counts it as ' +
      'detail; take a dark and a flat.',
  );
}

/** @param paths In the result's pixels. */
export function warnAboutMovement(
  paths: readonly Region[],
  frameName: string,
  context: Context,
): void {
  if (paths.length === 0) return;
  const places = paths.map(
    ({ left, top, width, height }) => `x ${left}–${left + width - 1} y ${top}–${top + height - 1}`,
  );
  context.warn(
    `Something moved or changed during the scan, at ${listSome(places, PATHS_LISTED)}. The result there is ` +
      `${frameName} alone, and no finer than the sensor; hold the scene still, or if the cause is flawed cells, calibrate.`,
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
