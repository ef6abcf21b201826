// Plug-and-play half-quadratic splitting, whose data step is a robust least-squares fit to the frames.
// The constants were set by trial; their comments say what they trade.

import type { Plane } from '../../../data/plane';
import { clamp } from '../../../numeric/statistics';
import { partOf, type Context } from '../../../framework/context';
import type { Figure } from '../../../framework/figure';
import { defineMethod } from '../../../framework/operation';
import { COUNT_REACHED } from '../../../deconvolution/iterations';
import { STRENGTH } from '../../../deconvolution/splitting/parameters';
import { fallingThreshold, plugAndPlay, type PlugAndPlay } from '../../../solvers/plug-and-play';
import { modelErrorOf, OUTLYING_SAMPLE } from '../calibrate';
import { destripe, stripeRisk } from '../destripe';
import { withEdgeDoubt } from '../edge-doubt';
import { MIN_NOISE, type Evidence } from '../evidence';
import { FIT_PARAMETERS } from '../fit-parameters';
import { reconstruct } from '../fit-scan';
import type { FrameFit } from '../frame-fit';
import { prepareScan } from '../prepare-scan';
import type { Scan, SuperresMethod } from '../problem';
import { cautionFor, fitSmoothScene } from './least-squares';

/**
 * The start of a whole scan may be rough. Where cells or positions are missing, whatever it leaves
 * unsettled no frame can correct, and it stays in the result as false points and chequers.
 */
const FIRST_FIT_STEPS = { whole: 3, withGaps: 16 };
/** `PlugAndPlay` says what these trade. */
const SPLITTING = { momentum: 0.5, fittedShare: 0.4 };
/** Outliers change slowly, and weighing them costs a pass over the frames. */
const REWEIGH_EVERY = 5;
/** In typical gradients of the scene: high enough to wipe out the ringing of the first fit. */
const FIRST_THRESHOLD = 3;
/** The same, for a smoothing weight of 1. Higher leaves less grain, and less texture. */
const LAST_THRESHOLD = 0.65;
/** Cleaner data ends at a lower threshold, but only slowly: what no frame sees still needs the prior. */
const LAST_THRESHOLD_POWER = 0.2;
/** Towards the denoised picture, in (noise / threshold)². Splitting suggests 1; more is smoother. */
const PULL = 1.1;
/** The denoiser passes strong patterns untouched, so this share of the smoothing stays on to bound them. */
const STEADYING = 0.02;
/**
 * The weight of total variation, as a share of the threshold, and the part of the run over which it
 * fades. It clears stripes from text, but kept at its first weight it would flatten texture.
 */
const FLATTENING = { first: 0.2, last: 0.06, from: 0.6, to: 0.85 };
/** That weight grows by this many times itself where the optics cause the most stripes. */
const STRIPE_FLATTENING = 1.5;

interface Schedule extends Evidence {
  readonly iterations: number;
  readonly strength: number;
  readonly modelError: number;
  /** The misfit past which a sample counts for less. */
  readonly limit: number;
}

function thresholdAt(iteration: number, schedule: Schedule, density: number): number {
  const { noise, smoothing, iterations } = schedule;
  const last = LAST_THRESHOLD * (smoothing / density) ** LAST_THRESHOLD_POWER;
  const gradient = noise / Math.sqrt(smoothing);
  return gradient * fallingThreshold(FIRST_THRESHOLD, last, (iteration + 1) / iterations);
}

function flatteningAt(share: number): number {
  const { first, last, from, to } = FLATTENING;
  return first + (last - first) * clamp((share - from) / (to - from), 0, 1);
}

/** The calibration measures brightness alone, and cameras treat colour differences otherwise. */
function colourNoiseOf(fit: FrameFit, smooth: Plane, { leverage }: Evidence): number {
  return Math.max(fit.misfitOf(smooth) / Math.sqrt(1 - leverage), MIN_NOISE);
}

function startScene(fit: FrameFit, { smoothing, modelError, limit }: Schedule): Plane {
  const steps =
    fit.stack.hasGaps || fit.density < 1 ? FIRST_FIT_STEPS.withGaps : FIRST_FIT_STEPS.whole;
  return fitSmoothScene(fit, smoothing + cautionFor(fit, modelError), limit, steps);
}

/** @param misfits Receives the misfit after each iteration, where it is given. */
function sharpen(
  fit: FrameFit,
  scene: Plane,
  given: Schedule,
  context: Context,
  misfits?: number[],
): Plane {
  const { smoothing, iterations, strength, limit } = given;
  const steadying = STEADYING * smoothing + cautionFor(fit, given.modelError);
  const stripeFlattening = 1 + STRIPE_FLATTENING * stripeRisk(fit.sensor);
  const noise = fit.stack.channel === 0 ? given.noise : colourNoiseOf(fit, scene, given);
  const schedule = { ...given, noise };
  const ownLimit = (limit * noise) / given.noise;
  fit.load(withEdgeDoubt(fit.stack, fit.sensor, noise));
  fit.weigh(scene, ownLimit);
  // The preconditioner is nearly exact when there is a frame for every fine cell.
  const steps = fit.density >= 1 ? 1 : 2;
  const plan: PlugAndPlay = {
    ...SPLITTING,
    iterations,
    progress: (done) => context.progress(done, 'Reconstructing'),
    denoisingAt: (iteration) => ({
      threshold: thresholdAt(iteration, schedule, fit.density),
      flattening: stripeFlattening * flatteningAt(iteration / iterations),
    }),
    fitData(guide, threshold, iteration) {
      misfits?.push(fit.misfitOf(guide));
      if ((iteration + 1) % REWEIGH_EVERY === 0) fit.weigh(scene, ownLimit);
      const closeness = strength * PULL * (noise / threshold) ** 2;
      fit.solve(scene, { smoothing: strength * steadying, closeness, guide }, steps);
    },
  };
  const result = plugAndPlay(scene, plan, fit.arena);
  destripe(result, fit.sensor);
  return result;
}

function convergenceFigure(misfits: readonly number[], noise: number, scale: number): Figure {
  const x = misfits.map((_, index) => index + 1);
  return {
    kind: 'plot',
    id: 'convergence',
    title: 'Convergence',
    caption: 'How far the frames are from the result. It should end near the noise.',
    xAxis: { label: 'Iteration' },
    yAxis: { label: 'Misfit (rms)' },
    lines: [
      { label: 'Misfit', x, y: misfits.map((misfit) => scale * misfit) },
      { label: 'Noise', x, y: x.map(() => scale * noise) },
    ],
  };
}

export const auto: SuperresMethod = defineMethod({
  name: 'auto',
  label: 'Automatic',
  description:
    'An edge-preserving fit to all the frames, for any shifts and optics. It measures the noise, refines the shifts and leaves out frames that disagree.',
  accepts: ['series', 'image'],
  parameters: {
    strength: STRENGTH,
    ...FIT_PARAMETERS,
    iterations: {
      kind: 'number',
      label: 'Iterations',
      help: 'More can help when there are few frames for the factor.',
      default: 30,
      integer: true,
      min: 5,
      max: 1000,
      slider: { min: 10, max: 100 },
      advanced: true,
    },
  },
  async run(scan: Scan, settings, context) {
    const { strength, iterations } = settings;
    const prepared = await prepareScan(scan, settings, partOf(context, 0, 0.4));
    const { calibration, colours } = prepared;
    const limit = settings.rejectOutliers ? OUTLYING_SAMPLE * calibration.noise : Infinity;
    const modelError = modelErrorOf(calibration);
    const schedule = { ...calibration, iterations, strength, modelError, limit };
    const misfits: number[] = [];
    const result = reconstruct(
      scan,
      prepared,
      {
        start: (fit) => startScene(fit, schedule),
        finish: (fit, smooth, tile) =>
          sharpen(fit, smooth, schedule, tile, misfits.length === 0 ? misfits : undefined),
      },
      partOf(context, 0.4, 1),
    );
    return {
      ...result,
      summary: { ...result.summary, modelError, iterations, stopReason: COUNT_REACHED },
      figures: [
        ...result.figures,
        convergenceFigure(misfits, calibration.noise, colours.noiseScale),
      ],
    };
  },
});
