// The planner's reverse question: which scan does best in a given time, in the present light?

import type { PlanChoice } from '../../api/routes/scan';
import type { DeviceProfile } from '../../core/device/driver';
import { formatDuration } from '../../core/display/numbers';
import { InputError } from '../../core/input-error';
import { errorModelOf, TYPICAL_SCENE } from '../../core/operations/forecast/expected-error';
import { journeyOf } from '../../core/operations/forecast/forecast';
import { createPlan, MIN_FACTOR, type ScanPlan } from '../../core/scan/plan';
import { baseOf } from '../../core/walsh/readout';
import { benchOf } from '../capture/device/bench';
import { checkRequest, RECORDING_PARAMETERS, type CheckedRequest } from '../capture/device/request';
import { FACTORS, type DeviceChoice } from './forecast-plan';

/** A raster or a spiral visits the cells that a serpentine does, with more travel. */
const PATTERNS = ['reduced', 'serpentine'] as const;
const SHARES = [1, 0.5, 0.25, 0.125];
/** In these, the start of the list holds the coarse patterns. */
const COARSE_FIRST = ['auto', 'zigzag', 'cake-cutting'];
/** The brightest point fills this share of the well at most, which leaves room for uneven gains. */
const FULLEST = 0.8;
/** In ms: the shortest exposure that is offered. */
const MIN_EXPOSURE = 0.001;
/** In dB. A plan that promises less than this over a coarser one only makes a larger file. */
const WORTHWHILE = 0.1;
/**
 * The model is of a linear fit, and the default method also sharpens edges on a finer grid. In
 * simulated scans that was worth about this many dB for each doubling, up to this factor.
 */
const FINER_GRID = { gain: 0.35, maxFactor: 6 };
const MS_PER_SECOND = 1000;

/** What a user may hold fixed. */
export interface Constraints {
  readonly factor?: number;
  readonly pattern?: ScanPlan['pattern'];
  readonly dither?: boolean;
}

type Settings = PlanChoice['settings'];

/** The variance in a decoded cell of a typical scene, over the square of its brightest point. */
function noiseVarianceOf({ noise, peak = 0, format }: DeviceProfile): number {
  const { floor = 0, perSignal = 0 } = noise ?? {};
  const cellsInReading = baseOf(format.basis) === 1 ? 1 : format.width * format.height;
  return (floor / cellsInReading + perSignal * TYPICAL_SCENE.level * peak) / peak ** 2;
}

/** The fewest exposures that fill a position's time and saturate nothing; undefined if none fits. */
function settingsFor(
  seconds: number,
  share: number,
  { device, profile }: CheckedRequest,
): Settings | undefined {
  const longest =
    (FULLEST * Number(device.exposure) * (profile.fullScale ?? Infinity)) / (profile.peak ?? 0);
  const total = (MS_PER_SECOND * seconds) / share;
  const allowedByRate =
    typeof device.rate === 'number' ? Math.floor(seconds * device.rate) : Infinity;
  const average = Math.min(
    Math.ceil(total / longest),
    allowedByRate,
    RECORDING_PARAMETERS.average.max,
  );
  const exact = Math.min(total / average, longest);
  if (!(average >= 1 && exact >= MIN_EXPOSURE)) return undefined;
  // Three digits, rounded down so that the budget holds.
  const unit = 10 ** (Math.floor(Math.log10(exact)) - 2);
  const exposure = Number((unit * Math.floor(exact / unit)).toPrecision(3));
  return { exposure, share, average, frames: 1 };
}

function plansFor({ factor, pattern, dither }: Constraints, isLine: boolean): ScanPlan[] {
  const patterns = pattern && pattern !== 'custom' ? [pattern] : PATTERNS;
  return (factor ? [factor] : FACTORS).flatMap((each) =>
    patterns.map((name) => createPlan(each, name, isLine, dither)),
  );
}

/** Every plan that fits the budget, in seconds, with the settings that fill it and its expected score. */
export function candidatesFor(
  budget: number,
  choice: DeviceChoice,
  fixed: Constraints = {},
): PlanChoice[] {
  const request = checkRequest(choice);
  const { profile, device, driver } = request;
  if (!profile.noise || profile.peak === undefined) {
    throw new InputError(
      `The ${driver.name} driver does not say how bright or how noisy its readings are, so no plan can be chosen for it; choose a factor and a pattern.`,
      'budget',
    );
  }
  if (profile.peak === 0)
    throw new InputError('No plan helps without light; raise illumination.', 'budget');
  const bench = benchOf(request);
  const mayBePartial = baseOf(profile.format.basis) > 1 && COARSE_FIRST.includes(`${device.order}`);
  return plansFor(fixed, bench.height === 1).flatMap((plan) => {
    const { reached, duration: moving } = journeyOf(plan, { ...bench, frameTime: 0 });
    if (moving >= budget) return [];
    const errorOf = errorModelOf({ positions: reached, factor: plan.factor }, bench);
    const bonus =
      FINER_GRID.gain * Math.log2(Math.min(plan.factor, FINER_GRID.maxFactor) / MIN_FACTOR);
    return (mayBePartial ? SHARES : [1]).flatMap((share) => {
      const settings = settingsFor((budget - moving) / reached.length, share, request);
      if (!settings) return [];
      const variance = noiseVarianceOf(
        driver.profile({ ...device, exposure: settings.exposure, share }),
      );
      return {
        plan,
        settings,
        expectedPsnr: bonus - 10 * Math.log10(errorOf(variance / settings.average, share)),
      };
    });
  });
}

/** The coarsest of the candidates that are about as good as the best. */
export function bestPlan(budget: number, choice: DeviceChoice, fixed?: Constraints): PlanChoice {
  const candidates = candidatesFor(budget, choice, fixed);
  const best = Math.max(...candidates.map(({ expectedPsnr }) => expectedPsnr));
  const chosen = candidates.find(({ expectedPsnr }) => expectedPsnr > best - WORTHWHILE);
  if (chosen) return chosen;
  throw new InputError(
    `No scan fits in ${formatDuration(budget)}, since the moves of the stage and the frame rate take longer; allow more time.`,
    'budget',
  );
}
