// Everything that the reconstruction needs besides the scene: the noise, precise shifts, each
// frame's brightness, and which frames to distrust. They are fitted together with a smooth scene, on
// one window of the frames.

import type { Shift } from '../data/dataset';
import { cropPlane, type Plane, type Region } from '../data/plane';
import { withArena } from '../kernels/arena';
import { clamp, mean, median } from '../numeric/statistics';
import type { Context } from '../operation/context';
import { EvidenceMeter, type Evidence } from './evidence';
import { FrameFit } from './frame-fit';
import { stackViews, widened, type View } from './frame-stack';
import type { Sensor } from './sampling-operator';
import { misfitsOf, type Misfit } from './view-misfits';

export interface CalibrationRequest {
  readonly sensor: Sensor;
  /** `estimated` shifts always move, `given` ones only if the frames disagree, and `fixed` never. */
  readonly shifts: 'estimated' | 'given' | 'fixed';
  readonly rejectOutliers: boolean;
  /** In the solver's units, where the user gave it. */
  readonly noise?: number;
}

export interface Calibration extends Evidence {
  readonly views: readonly View[];
  /** Each view's misfit, in the solver's units. */
  readonly misfits: readonly number[];
  readonly shiftsMoved: boolean;
}

const WINDOW_CELLS = 288;
const LEAST_WINDOW_PIXELS = 48;
const LEAST_ROUNDS = 4;
const MOST_ROUNDS = 20;
const STEPS_PER_ROUND = 5;
const FIRST_SMOOTHING = 0.05;
/** The scene absorbs part of each frame's error, so plain steps fall short; this makes up for it. */
const MOMENTUM = 0.5;
/** In sensor pixels. */
const LONGEST_STEP = 0.25;
const SETTLED_STEP = 4e-4;
const SETTLED_NOISE = 0.02;
/** By chance, a step of two unknowns scores about 2. */
const SIGNIFICANT_SCORE = 6;
/** Misfits, in deviations of the noise, past which a sample or a frame counts for less or nothing. */
export const OUTLYING_SAMPLE = 5;
const DOUBTFUL_FRAME = 1.25;
const OUTLYING_FRAME = 3;
const LEAST_VIEWS_TO_JUDGE = 4;

function detailOf({ data }: Plane): number {
  let total = 0;
  for (let i = 1; i < data.length; i++) total += Math.abs(data[i] - data[i - 1]) || 0;
  return total;
}

/** The whole frame if it is small; otherwise the most detailed of nine windows. */
function chooseWindow(frame: Plane, factor: number): Region {
  const side = Math.max(Math.round(WINDOW_CELLS / factor), LEAST_WINDOW_PIXELS);
  const height = Math.min(frame.height, side);
  const width = Math.min(frame.width, Math.round(side ** 2 / height));
  const windows = [0.5, 0.15, 0.85].flatMap((down, _, places) =>
    places.map((across) => {
      const left = Math.round(across * (frame.width - width));
      const region = { left, top: Math.round(down * (frame.height - height)), width, height };
      return { region, detail: detailOf(cropPlane(frame, region)) };
    }),
  );
  return widened(windows.sort((a, b) => b.detail - a.detail)[0].region, 1, frame);
}

function trustsOf(misfits: readonly Misfit[], { noise, leverage }: Evidence): number[] {
  const sizes = misfits.map(({ size }) => size).filter(Number.isFinite);
  if (sizes.length < LEAST_VIEWS_TO_JUDGE) return misfits.map(() => 1);
  // Outliers inflate the noise, but hardly the median misfit. The fit itself shrinks that.
  const usual = Math.max(median(sizes) / Math.sqrt(1 - leverage), 0.1 * noise);
  return misfits.map(({ size }) => {
    if (size > OUTLYING_FRAME * usual) return 0;
    return size > DOUBTFUL_FRAME * usual ? ((DOUBTFUL_FRAME * usual) / size) ** 2 : 1;
  });
}

/** Moving every frame alike only moves the scene, so the steps are taken about their mean. */
function nextSteps(views: readonly View[], misfits: readonly Misfit[], last: Shift[]): Shift[] {
  const along = (axis: keyof Shift): number[] => {
    const steps = misfits.map(({ shift }, index) =>
      views[index].trust === 0 ? shift[axis] : shift[axis] + MOMENTUM * last[index][axis],
    );
    const common = mean(steps.filter((_, index) => views[index].trust > 0));
    return steps.map((step) => clamp(step - common, -LONGEST_STEP, LONGEST_STEP));
  };
  const down = along('dy');
  return along('dx').map((dx, index) => ({ dx, dy: down[index] }));
}

function relit(views: readonly View[], misfits: readonly Misfit[]): View[] {
  const commonGain = median(misfits.map(({ gain }) => gain));
  const commonOffset = median(misfits.map(({ offset }) => offset));
  return views.map((view, index) => ({
    ...view,
    gain: clamp(view.gain * (1 + misfits[index].gain - commonGain), 0.5, 2),
    offset: view.offset + view.gain * (misfits[index].offset - commonOffset),
  }));
}

function isSignificant(views: readonly View[], scores: readonly number[]): boolean {
  const trusted = scores.filter((_, index) => views[index].trust > 0);
  return trusted.length > 1 && mean(trusted) > SIGNIFICANT_SCORE;
}

export function calibrate(
  given: readonly View[],
  request: CalibrationRequest,
  context: Context,
): Calibration {
  const window = chooseWindow(given[0].channels[0], request.sensor.factors.across);
  return withArena((arena) => {
    let views = given;
    const fit = new FrameFit(stackViews(views, window, 0), request.sensor, arena);
    const meter = new EvidenceMeter(fit);
    const scene = fit.firstGuess();
    let evidence = { noise: Infinity, smoothing: FIRST_SMOOTHING, leverage: 0 };
    let steps = views.map(() => ({ dx: 0, dy: 0 }));
    let shiftsMoved = request.shifts === 'estimated';
    let levelsMoved = false;
    for (let round = 1; ; round++) {
      context.progress(round / MOST_ROUNDS, 'Measuring noise and shifts');
      const { smoothing, noise: lastNoise } = evidence;
      fit.solve(scene, { smoothing }, STEPS_PER_ROUND);
      evidence = meter.measure(scene, smoothing, STEPS_PER_ROUND, request.noise);
      const misfits = misfitsOf(fit, scene, evidence.noise);
      const scores = (kind: 'shiftScore' | 'levelScore'): number[] => misfits.map((m) => m[kind]);
      if (round >= LEAST_ROUNDS - 1) {
        shiftsMoved ||= request.shifts === 'given' && isSignificant(views, scores('shiftScore'));
        levelsMoved ||= isSignificant(views, scores('levelScore'));
      }
      if (shiftsMoved) steps = nextSteps(views, misfits, steps);
      const isSettled =
        median(steps.map(({ dx, dy }) => Math.hypot(dx, dy))) < SETTLED_STEP &&
        Math.abs(lastNoise / evidence.noise - 1) < SETTLED_NOISE;
      if (round === MOST_ROUNDS || (round >= LEAST_ROUNDS && isSettled)) {
        return { ...evidence, views, shiftsMoved, misfits: misfits.map(({ size }) => size) };
      }
      const trusts = request.rejectOutliers ? trustsOf(misfits, evidence) : [];
      views = (levelsMoved ? relit(views, misfits) : views).map((view, index) => ({
        ...view,
        shift: { dx: view.shift.dx + steps[index].dx, dy: view.shift.dy + steps[index].dy },
        trust: trusts[index] ?? 1,
      }));
      fit.load(stackViews(views, window, 0));
      if (request.rejectOutliers) fit.weigh(scene, OUTLYING_SAMPLE * evidence.noise);
    }
  });
}
