// Everything that the reconstruction needs besides the scene: the noise, precise motions, each
// frame's brightness, and which frames to distrust. They are fitted together with a smooth scene, on
// one window of the frames.

import { cropPlane, type Plane, type Region } from '../../data/plane';
import { withArena } from '../../kernels/arena';
import { greatestBy } from '../../numeric/extremes';
import { median } from '../../numeric/statistics';
import { partOf, type Context } from '../../framework/context';
import { regionsAt } from '../../signal/tiling';
import { anchored, callsFor, nextSteps, relit, retrusted } from './adjust-views';
import { EvidenceMeter, type Evidence } from './evidence';
import { FrameFit } from './frame-fit';
import { stackViews, widened, type FrameStack, type View } from './frame-stack';
import { addMotion, NO_MOTION } from './motion';
import type { Sensor } from '../../operators/sampling/sampling-operator';
import { findMovement, frozen, type Movement } from './movement';
import { misfitsOf, type Freedom, type Misfit } from './view-misfits';

export interface CalibrationRequest {
  readonly sensor: Sensor;
  readonly window: Region;
  /** What may be adjusted, once the frames call for it. */
  readonly freedoms: readonly Freedom[];
  /** The motions are estimates from one of the frames, and not a stage's positions. */
  readonly isEstimated: boolean;
  readonly rejectOutliers: boolean;
  /** In the solver's units, where the user gave it. */
  readonly noise?: number;
  /** From another window. Only the views are then adjusted, and briefly. */
  readonly known?: Evidence;
}

export interface Calibration extends Evidence {
  readonly views: readonly View[];
  readonly misfits: readonly Misfit[];
  /** The smooth scene under the window. */
  readonly sample: Plane;
  /** The part of the window that was left out. */
  readonly movement?: Movement;
}

/** The misfit, in deviations of the noise, past which a sample counts for less. */
export const OUTLYING_SAMPLE = 5;

/** A side of the window. A larger one steadies the estimates, and takes longer. */
const WINDOW_CELLS = 288;
const MIN_WINDOW_PIXELS = 48;
/** Before `judging`, the scene and the smoothing are too rough to tell what the frames call for. */
const ROUNDS = { judging: 3, least: 4, most: 20 };
const LOCAL_ROUNDS = { judging: 1, least: 1, most: 6 };
/** Few, since each round starts from the scene of the last. */
const STEPS_PER_ROUND = 4;
const FIRST_EVIDENCE: Evidence = { noise: Infinity, smoothing: 0.05, leverage: 0 };
/** In sensor pixels, and as a share of the noise. */
const SETTLED_STEP = 5e-4;
const SETTLED_NOISE = 0.02;
/** Noisy frames cannot be placed as finely: this is in pixels for a noise of one contrast. */
const SETTLED_STEP_PER_NOISE = 0.03;

/** Smoothing alone leaves up to this share of the misfit at edges. */
const INNOCENT_EDGE_SHARE = 0.2;
/** In sensor pixels. It bounds the extra smoothing, so that noise is never mistaken for much of it. */
const LARGEST_MODEL_ERROR = 0.06;

function detailOf({ data }: Plane): number {
  let total = 0;
  for (let i = 1; i < data.length; i++) total += Math.abs(data[i] - data[i - 1]) || 0;
  return total;
}

/** The whole frame if it is small; otherwise the most detailed of nine windows. */
export function chooseWindow(frame: Plane, factor: number): Region {
  const side = Math.max(Math.round(WINDOW_CELLS / factor), MIN_WINDOW_PIXELS);
  const height = Math.min(frame.height, side);
  const width = Math.min(frame.width, Math.round(side ** 2 / height));
  const startsIn = (room: number): number[] =>
    [0.5, 0.15, 0.85].map((share) => Math.round(share * room));
  const windows = regionsAt(startsIn(frame.width - width), startsIn(frame.height - height), {
    width,
    height,
  });
  return widened(
    greatestBy(windows, (window) => detailOf(cropPlane(frame, window))),
    1,
    frame,
  );
}

function refine(
  given: readonly View[],
  fit: FrameFit,
  request: CalibrationRequest & { readonly stackOf: (views: readonly View[]) => FrameStack },
  context: Context,
): Omit<Calibration, 'sample'> & { readonly scene: Plane } {
  const { known, freedoms, stackOf, rejectOutliers } = request;
  const rounds = known ? LOCAL_ROUNDS : ROUNDS;
  const meter = known ? undefined : new EvidenceMeter(fit);
  const scene = fit.firstGuess();
  const freed = new Set<Freedom>(request.isEstimated && !known ? ['shift'] : []);
  let [views, evidence, steps] = [given, known ?? FIRST_EVIDENCE, given.map(() => NO_MOTION)];
  for (let round = 1; ; round++) {
    context.progress(round / rounds.most, 'Measuring noise and shifts');
    const { smoothing, noise: lastNoise } = evidence;
    fit.solve(scene, { smoothing }, STEPS_PER_ROUND);
    evidence = meter?.measure(scene, smoothing, STEPS_PER_ROUND, request.noise) ?? evidence;
    const misfits = misfitsOf(fit, scene, evidence.noise, freedoms.includes('distortion'));
    for (const freedom of round < rounds.judging ? [] : freedoms) {
      if (callsFor(freedom, views, misfits)) freed.add(freedom);
    }
    const kind = (['distortion', 'shift'] as const).find((freedom) => freed.has(freedom));
    if (kind)
      steps = nextSteps(
        views,
        misfits.map((misfit) => misfit[kind]),
        steps,
      );
    const tolerance = Math.max(SETTLED_STEP, SETTLED_STEP_PER_NOISE * evidence.noise);
    const isSettled =
      median(steps.map((step) => Math.hypot(...step))) < tolerance &&
      Math.abs(lastNoise / evidence.noise - 1) < SETTLED_NOISE;
    if (round === rounds.most || (round >= rounds.least && isSettled))
      return { ...evidence, views, misfits, scene };
    views = views.map((view, index) => ({ ...view, motion: addMotion(view.motion, steps[index]) }));
    if (freed.has('levels')) views = relit(views, misfits);
    if (rejectOutliers) views = retrusted(views, misfits, evidence);
    fit.load(stackOf(views));
    if (rejectOutliers) fit.weigh(scene, OUTLYING_SAMPLE * evidence.noise);
  }
}

/** @param ignored A part of the window where something moved. */
function calibrateOnce(
  views: readonly View[],
  request: CalibrationRequest,
  context: Context,
  ignored?: Movement,
): Calibration {
  const stackOf = (adjusted: readonly View[]): FrameStack =>
    frozen(stackViews(adjusted, request.window, 0), ignored);
  return withArena((arena) => {
    const fit = new FrameFit(stackOf(views), request.sensor, arena);
    const { scene, ...refined } = refine(views, fit, { ...request, stackOf }, context);
    const movement = ignored ?? (request.rejectOutliers ? findMovement(fit, scene) : undefined);
    return { ...refined, movement, sample: fit.underFrame(scene) };
  });
}

export function calibrate(
  views: readonly View[],
  request: CalibrationRequest,
  context: Context,
): Calibration {
  const first = calibrateOnce(views, request, context);
  // A moving object passes for noise, and drags the shifts after it.
  const isDisturbed = first.movement && !request.known;
  const refined = isDisturbed
    ? calibrateOnce(views, request, partOf(context, 1, 1), first.movement)
    : first;
  return request.isEstimated ? { ...refined, views: anchored(refined.views, views) } : refined;
}

/**
 * How far the frames depart from the model, as the error of position that would have the same effect,
 * in sensor pixels. Demosaicing, sharpening and compression leave their misfit at edges, unlike noise.
 */
export function modelErrorOf({ misfits, smoothing }: Calibration): number {
  const excess = median(misfits.map(({ edgeShare }) => edgeShare)) - INNOCENT_EDGE_SHARE;
  return Math.sqrt(Math.max(0, excess)) * Math.min(LARGEST_MODEL_ERROR, Math.sqrt(smoothing));
}
