// The steps that the fitting methods share: place the frames, calibrate, and solve tile by tile.

import type { Shift } from '../data/dataset';
import { InputError } from '../input-error';
import { mean } from '../numeric/statistics';
import { partOf, type Context } from '../operation/context';
import { calibrate, type Calibration } from './calibrate';
import { estimateShifts } from './estimate-shifts';
import { opticsOf, type FitSettings } from './fit-parameters';
import { warnAboutFit } from './fit-warnings';
import { factorsOf } from './footprint';
import type { View } from './frame-stack';
import { gatherViews } from './gather-views';
import { Palette } from './palette';
import type { FrameUse, Reconstruction, Scan } from './problem';
import type { Sensor } from './sampling-operator';
import { pixelsUnder, solveTiles, type TileSolver } from './tiles';

export interface PreparedScan {
  readonly calibration: Calibration;
  readonly palette: Palette;
  readonly sensor: Sensor;
  readonly frames: readonly FrameUse[];
}

const ZERO: Shift = { dx: 0, dy: 0 };
const minus = (a: Shift, b: Shift): Shift => ({ dx: a.dx - b.dx, dy: a.dy - b.dy });
const plus = (a: Shift, b: Shift): Shift => ({ dx: a.dx + b.dx, dy: a.dy + b.dy });

/** Estimated shifts are measured from one frame, which refinement must leave unshifted. */
function anchored(refined: readonly View[], first: readonly View[]): View[] {
  const lengths = first.map(({ shift }) => Math.hypot(shift.dx, shift.dy));
  const anchor = lengths.indexOf(Math.min(...lengths));
  const drift =
    refined[anchor].trust > 0 ? minus(refined[anchor].shift, first[anchor].shift) : ZERO;
  return refined.map((view) => ({ ...view, shift: minus(view.shift, drift) }));
}

function frameUses(
  shifts: readonly (Shift | undefined)[],
  first: readonly View[],
  { views, misfits }: Calibration,
  palette: Palette,
): FrameUse[] {
  const uses: FrameUse[] = shifts.map(() => ({ weight: 0 }));
  views.forEach((view, index) => {
    const correction = minus(view.shift, first[index].shift);
    const misfit = Number.isNaN(misfits[index]) ? undefined : misfits[index] * palette.noiseScale;
    for (const frame of view.frames) {
      uses[frame] = { shift: plus(shifts[frame] ?? ZERO, correction), weight: view.trust, misfit };
    }
  });
  return uses;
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
  const palette = new Palette(await series.frame(series.frameCount >> 1));
  const shifts = scan.shifts ?? (await estimateShifts(series, partOf(context, 0, 0.2)));
  const first = await gatherViews(series, shifts, { factor, palette }, partOf(context, 0.2, 0.3));
  if (!first.some(({ channels }) => channels[0].data.some(Number.isFinite))) {
    throw new InputError('The frames hold no finite value; check how they were exported.', 'data');
  }
  const given = settings.refineShifts ? 'given' : 'fixed';
  const fitted = calibrate(
    first,
    {
      sensor,
      shifts: scan.shifts ? given : 'estimated',
      rejectOutliers: settings.rejectOutliers,
      noise: settings.noise === 'auto' ? undefined : settings.noise / palette.noiseScale,
    },
    partOf(context, 0.3, 1),
  );
  const calibration = scan.shifts ? fitted : { ...fitted, views: anchored(fitted.views, first) };
  return { calibration, palette, sensor, frames: frameUses(shifts, first, calibration, palette) };
}

/** The root mean square distance from the given shifts to the fitted ones, in sensor pixels. */
function correctionOf(given: readonly Shift[], frames: readonly FrameUse[]): number {
  const squares = frames.flatMap(({ shift, weight }, index) => {
    const { dx, dy } = minus(shift ?? ZERO, given[index]);
    return weight > 0 ? [dx * dx + dy * dy] : [];
  });
  return Math.sqrt(mean(squares));
}

export function reconstruct(
  scan: Scan,
  { calibration, palette, sensor, frames }: PreparedScan,
  solve: TileSolver,
  context: Context,
): Reconstruction {
  const shiftCorrection = scan.shifts && correctionOf(scan.shifts, frames);
  warnAboutFit(scan, frames, shiftCorrection ?? 0, context);
  const region = pixelsUnder(scan.region, scan.series, sensor);
  const views = calibration.views.filter(({ trust }) => trust > 0);
  const planes = palette.fromSolver(solveTiles(views, { region, sensor }, solve, context));
  const { width, height } = planes[0];
  const { across, down } = sensor.factors;
  return {
    planes,
    field: { left: region.left * across, top: region.top * down, width, height },
    isPartial: region.width < scan.series.width || region.height < scan.series.height,
    frames,
    summary: {
      noise: calibration.noise * palette.noiseScale,
      optics: { ...sensor.optics },
      shiftCorrection,
    },
    figures: [],
  };
}
