// The first steps that the fitting methods share: place the frames, and calibrate.

import { NO_SHIFT, type Shift } from '../../data/dataset';
import { minus, plus } from '../../data/shift';
import { InputError } from '../../input-error';
import { sum } from '../../numeric/statistics';
import { partOf, type Context } from '../../framework/context';
import { calibrate, chooseWindow, type Calibration, type CalibrationRequest } from './calibrate';
import { findDeadCells, withoutCells } from './dead-cells';
import { estimateShifts } from './estimate-shifts';
import { lensBlurSourceOf, opticsOf, type FitSettings } from './fit-parameters';
import { warnAboutDeadCells, warnAboutLensBlur } from './fit-warnings';
import { factorsOf } from '../../operators/sampling/footprint';
import type { View } from './frame-stack';
import { gatherViews } from './gather-views';
import { estimateLensBlur } from './lens-blur';
import { shiftOf } from './motion';
import { OpponentColours } from '../../signal/opponent-colours';
import type { FrameUse, Scan } from './problem';
import type { Freedom } from './view-misfits';

export interface PreparedScan {
  readonly calibration: Calibration;
  readonly colours: OpponentColours;
  readonly request: CalibrationRequest;
  readonly frames: readonly FrameUse[];
  readonly lensBlurSource: string;
}

function frameUses(
  shifts: readonly (Shift | undefined)[],
  first: readonly View[],
  { views, misfits }: Calibration,
  colours: OpponentColours,
): FrameUse[] {
  const uses: FrameUse[] = shifts.map(() => ({ weight: 0 }));
  views.forEach((view, index) => {
    const correction = minus(shiftOf(view.motion), shiftOf(first[index].motion));
    const { size } = misfits[index];
    const misfit = Number.isNaN(size) ? undefined : size * colours.noiseScale;
    for (const frame of view.frames) {
      uses[frame] = {
        shift: plus(shifts[frame] ?? NO_SHIFT, correction),
        weight: view.trust,
        misfit,
      };
    }
  });
  return uses;
}

/** A stage only shifts the frames. A camera in the hand also turns and nears the scene. */
function freedomsOf({ shifts, series }: Scan, { refineShifts }: FitSettings): Freedom[] {
  if (shifts) return refineShifts ? ['levels', 'shift'] : ['levels'];
  return series.height > 1 ? ['levels', 'shift', 'distortion'] : ['levels', 'shift'];
}

/** Calibrates as if the lens were perfect, and again if the scene then shows its blur. */
function calibrateWithLens(
  views: readonly View[],
  request: CalibrationRequest,
  context: Context,
): Pick<PreparedScan, 'request' | 'calibration'> {
  const { sensor } = request;
  const calibration = calibrate(views, request, partOf(context, 0, 0.7));
  const frameCount = sum(calibration.views.map(({ frames, trust }) => trust * frames.length));
  const density = frameCount / (sensor.factors.across * sensor.factors.down);
  const lensBlur = estimateLensBlur(calibration.sample, sensor, calibration.smoothing / density);
  if (lensBlur === 0) return { request, calibration };
  warnAboutLensBlur(lensBlur, context);
  const blurred = { ...request, sensor: { ...sensor, optics: { ...sensor.optics, lensBlur } } };
  return {
    request: blurred,
    calibration: calibrate(calibration.views, blurred, partOf(context, 0.7, 1)),
  };
}

export async function prepareScan(
  scan: Scan,
  settings: FitSettings,
  context: Context,
): Promise<PreparedScan> {
  const { series, factor } = scan;
  const sensor = {
    factors: factorsOf(factor, series.height === 1),
    optics: opticsOf(scan, settings),
  };
  const colours = new OpponentColours(await series.frame(series.frameCount >> 1));
  const shifts = scan.shifts ?? (await estimateShifts(series, partOf(context, 0, 0.2)));
  const read = await gatherViews(series, shifts, { factor, colours }, partOf(context, 0.2, 0.3));
  if (!read.some(({ channels }) => channels[0].data.some(Number.isFinite))) {
    throw new InputError('The frames hold no finite value; check how they were exported.', 'data');
  }
  const dead = settings.rejectOutliers ? findDeadCells(read, sensor.optics, colours.black) : [];
  warnAboutDeadCells(dead.length, context);
  const first = withoutCells(read, dead);
  const request = {
    sensor,
    window: chooseWindow(first[0].channels[0], factor),
    freedoms: freedomsOf(scan, settings),
    isEstimated: !scan.shifts,
    rejectOutliers: settings.rejectOutliers,
    noise: settings.noise === 'auto' ? undefined : settings.noise / colours.noiseScale,
  };
  const lensBlurSource = lensBlurSourceOf(scan, settings);
  const fitted =
    lensBlurSource === 'estimated'
      ? calibrateWithLens(first, request, partOf(context, 0.3, 1))
      : { request, calibration: calibrate(first, request, partOf(context, 0.3, 1)) };
  const frames = frameUses(shifts, first, fitted.calibration, colours);
  return { ...fitted, colours, frames, lensBlurSource };
}
