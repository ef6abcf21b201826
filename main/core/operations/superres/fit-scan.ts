// The last steps that the fitting methods share: solve tile by tile, and say what came of it.

import { NO_SHIFT, type Shift } from '../../data/dataset';
import { sameSize, type Region } from '../../data/plane';
import { overlapOf } from '../../data/region';
import { shiftDistance } from '../../data/shift';
import { rootMeanSquare } from '../../numeric/statistics';
import type { Context } from '../../framework/context';
import { FORECAST_PARAMETERS } from '../../scan/parameters';
import { calibrate } from './calibrate';
import { warnAboutFit, warnAboutFixedPattern } from './fit-warnings';
import { showsFixedPattern } from './fixed-pattern';
import { isTrusted, type View } from './frame-stack';
import { linearResponse } from './linear-response';
import { isDistorted } from './motion';
import type { PreparedScan } from './prepare-scan';
import type { FrameUse, Reconstruction, Scan } from './problem';
import { measureResolution } from './resolution';
import { cellsOf, pixelsUnder, solveTiles, type TileSolver, type TileWork } from './tiles';

/** Motions that were fitted in one window are fitted again in a tile that reaches outside it. */
function viewsIn(
  window: Region,
  { calibration, request }: PreparedScan,
  context: Context,
): readonly View[] {
  const shared = overlapOf(window, request.window);
  const isCovered = shared && sameSize(shared, window);
  const views = calibration.views.filter(isTrusted);
  if (isCovered || !request.isEstimated) return views;
  return calibrate(views, { ...request, window, known: calibration }, context).views.filter(
    isTrusted,
  );
}

/** The root mean square distance from the given shifts to the fitted ones, in sensor pixels. */
function correctionOf(given: readonly Shift[], frames: readonly FrameUse[]): number {
  const distances = frames.flatMap(({ shift = NO_SHIFT, weight }, index) =>
    weight > 0 ? [shiftDistance(shift, given[index])] : [],
  );
  return rootMeanSquare(distances);
}

/** What the planner expects of the positions that the frames have. */
function forecastOf({ series, shifts }: Scan, { frames, request }: PreparedScan): number {
  const positions = shifts ?? frames.flatMap(({ shift }) => shift ?? []);
  const smoothing = FORECAST_PARAMETERS.smoothing.default;
  const exposures = series.scan?.exposures ?? 1;
  return linearResponse(positions, request.sensor, { smoothing, exposures }).resolvingGain;
}

export function reconstruct(
  scan: Scan,
  prepared: PreparedScan,
  solver: TileSolver,
  context: Context,
): Reconstruction {
  const { calibration, colours, frames } = prepared;
  const { sensor } = prepared.request;
  const shiftCorrection = scan.shifts && correctionOf(scan.shifts, frames);
  warnAboutFit(scan, frames, shiftCorrection ?? 0, context);
  if (scan.shifts && showsFixedPattern(scan.shifts, calibration, sensor.factors)) {
    warnAboutFixedPattern(context);
  }
  const region = pixelsUnder(scan.region, scan.series, sensor);
  const shownFrame = frames.findIndex(({ weight }) => weight > 0);
  const work: TileWork = {
    region,
    frame: scan.series,
    sensor,
    viewsIn: (window, part) => viewsIn(window, prepared, part),
    solver,
    shownFrame: prepared.request.rejectOutliers ? shownFrame : undefined,
  };
  const solved = solveTiles(work, context);
  const planes = colours.fromSolver(solved.planes);
  const isPartial = !sameSize(region, scan.series);
  const measured = isPartial
    ? undefined
    : measureResolution(calibration, prepared.request, forecastOf(scan, prepared));
  return {
    planes,
    field: cellsOf(region, sensor.factors),
    moved: solved.moved,
    isPartial,
    frames,
    summary: {
      noise: calibration.noise * colours.noiseScale,
      optics: { ...sensor.optics },
      lensBlurSource: prepared.lensBlurSource,
      ...measured?.resolution,
      motion: calibration.views.some(({ motion }) => isDistorted(motion)) ? 'affine' : 'shift',
      shiftCorrection,
    },
    figures: measured ? [measured.figure] : [],
  };
}
