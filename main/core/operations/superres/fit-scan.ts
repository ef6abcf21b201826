// The steps that the fitting methods share: place the frames, calibrate, and solve tile by tile.

import { NO_SHIFT, type Shift } from '../../data/dataset';
import { sameSize, type Region } from '../../data/plane';
import { overlapOf } from '../../display/downscale';
import { InputError } from '../../input-error';
import { mean } from '../../numeric/statistics';
import { partOf, type Context } from '../../framework/context';
import { calibrate, chooseWindow, type Calibration, type CalibrationRequest } from './calibrate';
import { estimateShifts } from './estimate-shifts';
import { opticsOf, type FitSettings } from './fit-parameters';
import { warnAboutFit } from './fit-warnings';
import { factorsOf } from '../../operators/sampling/footprint';
import type { View } from './frame-stack';
import { gatherViews } from './gather-views';
import { isDistorted, shiftOf } from './motion';
import { OpponentColours } from '../../signal/opponent-colours';
import type { FrameUse, Reconstruction, Scan } from './problem';
import { pixelsUnder, solveTiles, type TileSolver, type TileWork } from './tiles';
import type { Freedom } from './view-misfits';

export interface PreparedScan {
  readonly calibration: Calibration;
  readonly colours: OpponentColours;
  readonly request: CalibrationRequest;
  readonly frames: readonly FrameUse[];
}

const minus = (a: Shift, b: Shift): Shift => ({ dx: a.dx - b.dx, dy: a.dy - b.dy });
const plus = (a: Shift, b: Shift): Shift => ({ dx: a.dx + b.dx, dy: a.dy + b.dy });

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
  const first = await gatherViews(series, shifts, { factor, colours }, partOf(context, 0.2, 0.3));
  if (!first.some(({ channels }) => channels[0].data.some(Number.isFinite))) {
    throw new InputError('The frames hold no finite value; check how they were exported.', 'data');
  }
  const request = {
    sensor,
    window: chooseWindow(first[0].channels[0], factor),
    freedoms: freedomsOf(scan, settings),
    isEstimated: !scan.shifts,
    rejectOutliers: settings.rejectOutliers,
    noise: settings.noise === 'auto' ? undefined : settings.noise / colours.noiseScale,
  };
  const calibration = calibrate(first, request, partOf(context, 0.3, 1));
  return { calibration, colours, request, frames: frameUses(shifts, first, calibration, colours) };
}

/** Motions that were fitted in one window are fitted again in a tile that reaches outside it. */
function viewsIn(
  window: Region,
  { calibration, request }: PreparedScan,
  context: Context,
): readonly View[] {
  const trusted = (views: readonly View[]): View[] => views.filter(({ trust }) => trust > 0);
  const shared = overlapOf(window, request.window);
  const isCovered = shared && sameSize(shared, window);
  const views = trusted(calibration.views);
  if (isCovered || !request.isEstimated) return views;
  return trusted(calibrate(views, { ...request, window, known: calibration }, context).views);
}

/** The root mean square distance from the given shifts to the fitted ones, in sensor pixels. */
function correctionOf(given: readonly Shift[], frames: readonly FrameUse[]): number {
  const squares = frames.flatMap(({ shift, weight }, index) => {
    const { dx, dy } = minus(shift ?? NO_SHIFT, given[index]);
    return weight > 0 ? [dx * dx + dy * dy] : [];
  });
  return Math.sqrt(mean(squares));
}

export function reconstruct(
  scan: Scan,
  prepared: PreparedScan,
  solve: TileSolver,
  context: Context,
): Reconstruction {
  const { calibration, colours, frames } = prepared;
  const { sensor } = prepared.request;
  const shiftCorrection = scan.shifts && correctionOf(scan.shifts, frames);
  warnAboutFit(scan, frames, shiftCorrection ?? 0, context);
  const region = pixelsUnder(scan.region, scan.series, sensor);
  const work: TileWork = {
    region,
    frame: scan.series,
    sensor,
    viewsIn: (window, part) => viewsIn(window, prepared, part),
    solve,
  };
  const planes = colours.fromSolver(solveTiles(work, context));
  const { width, height } = planes[0];
  const { across, down } = sensor.factors;
  return {
    planes,
    field: { left: region.left * across, top: region.top * down, width, height },
    isPartial: region.width < scan.series.width || region.height < scan.series.height,
    frames,
    summary: {
      noise: calibration.noise * colours.noiseScale,
      optics: { ...sensor.optics },
      motion: calibration.views.some(({ motion }) => isDistorted(motion)) ? 'affine' : 'shift',
      shiftCorrection,
    },
    figures: [],
  };
}
