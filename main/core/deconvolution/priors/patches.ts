import { DENSE, PatchDenoiser, SPARSE } from '../../kernels/patch-denoiser';
import { partOf, type Context } from '../../framework/context';
import type { Deconvolution, Restoration } from '../problem';
import { COUNT_REACHED } from '../iterations';
import type { Positivity } from '../splitting/parameters';
import { withFit, type RegularisedFit } from '../splitting/regularised-fit';
import { variationSchedule } from '../splitting/variation';
import { drawingLikeness } from './drawing';

/** More than `tv` takes by itself, since the second stage brings texture back. */
const ROUGH_WEIGHT = 0.5;
/** Loose, since the second stage goes on from there. */
const ROUGH_TOLERANCE = 6e-3;

interface Pace {
  readonly maxRoughSteps: number;
  readonly refiningSteps: number;
  /** Of a count that the user gives. */
  readonly refiningShare: number;
  /** The share of the refining steps, at their start, that take few patches. */
  readonly sparseShare: number;
}

const THOROUGH: Pace = {
  maxRoughSteps: 25,
  refiningSteps: 16,
  refiningShare: 0.39,
  sparseShare: 0,
};
/**
 * Takes half the time. It costs about 0.1 dB on photographs, but 1 dB on a test chart with very little
 * noise, so only large colour photographs take it.
 */
export const QUICK: Pace = {
  maxRoughSteps: 10,
  refiningSteps: 12,
  refiningShare: 0.54,
  sparseShare: 0.67,
};

// These are fitted to photographs under several PSFs, with noise from 0.2% to 5% of their range.
/** The last threshold, over the geometric mean of the noise and the scene's gradient. */
const LAST_THRESHOLD = 1.5;
/** The first threshold over the last. More settles edges first, and leaves fewer steps for texture. */
const THRESHOLD_FALL = 2.25;
/** The denoiser's pull, in (noise / threshold)². More is smoother. */
const PATCH_WEIGHT = 1.8;
/** A drawing has edges and no texture, so it takes less of the patches and more total variation. */
const PATCH_SHARE = { photograph: 1, drawing: 0.3 };
const VARIATION_WEIGHT = { photograph: 0.095, drawing: 0.4 };
/** A denoiser is not convex, and oscillates with the ADMM penalties that suit total variation alone. */
const DATA_PENALTY_FACTOR = 3;
const VARIATION_PENALTY_FACTOR = 0.4;

export interface PriorSettings {
  readonly strength: number;
  readonly iterations: number | 'auto';
  readonly drawing: number | 'auto';
  readonly positive: Positivity;
  readonly pace?: Pace;
}

/** Lowers the denoiser's threshold step by step, so that the strongest detail returns first. */
function refine(
  fit: RegularisedFit,
  { strength, drawing, pace }: { strength: number; drawing: number; pace: Pace },
  count: number,
  context: Context,
): void {
  const { model, domain, splitting, project } = fit;
  const share = (of: typeof PATCH_SHARE): number =>
    strength * (of.photograph + drawing * (of.drawing - of.photograph));
  const noise = model.noise * Math.sqrt(share(PATCH_SHARE));
  const lastThreshold = LAST_THRESHOLD * Math.sqrt(noise * model.gradient);
  const { variation } = variationSchedule(model, share(VARIATION_WEIGHT), project);
  const dataPenalty =
    DATA_PENALTY_FACTOR * variationSchedule(model, ROUGH_WEIGHT * strength, project).dataPenalty;
  const denoiser = new PatchDenoiser(domain.grid, domain.arena);
  splitting.restartPrior();
  for (let left = count - 1; left >= 0; left--) {
    context.progress(1 - left / count, 'Refining');
    const threshold = lastThreshold * THRESHOLD_FALL ** (left / count);
    const lattice = count - left <= pace.sparseShare * count ? SPARSE : DENSE;
    fit.step({
      dataPenalty,
      scenePenalty: PATCH_WEIGHT * (noise / threshold) ** 2,
      relaxation: 1,
      variation: { ...variation, penalty: VARIATION_PENALTY_FACTOR * variation.penalty },
      nearest(rough, scene) {
        denoiser.denoise(rough, threshold, scene, lattice);
        project(scene);
      },
    });
  }
}

/**
 * Total variation finds the edges, and then a patch denoiser takes over as a plug-and-play prior
 * (Venkatakrishnan, Bouman and Wohlberg, 2013).
 */
export function restoreWithPatches(
  problem: Deconvolution,
  settings: PriorSettings,
  context: Context,
): Restoration {
  const { strength, iterations, positive, pace = THOROUGH } = settings;
  const isAutomatic = iterations === 'auto';
  const refining = isAutomatic ? pace.refiningSteps : Math.ceil(pace.refiningShare * iterations);
  return withFit(problem, positive, (fit) => {
    const rough = variationSchedule(fit.model, ROUGH_WEIGHT * strength, fit.project);
    const first = partOf(context, 0, 0.4);
    if (isAutomatic) fit.settle(rough, ROUGH_TOLERANCE, pace.maxRoughSteps, first);
    else fit.settle(rough, 0, iterations - refining, first);
    const drawing =
      settings.drawing === 'auto'
        ? drawingLikeness(fit.splitting.scene, fit.domain.frame)
        : settings.drawing;
    refine(fit, { strength, drawing, pace }, refining, partOf(context, 0.4, 1));
    const stopReason = isAutomatic
      ? 'the prior came down to the level of the noise'
      : COUNT_REACHED;
    return { ...fit.finish(stopReason), chosen: { drawing } };
  });
}
