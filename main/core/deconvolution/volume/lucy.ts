// Richardson–Lucy on a volume, plain and with a prior.
import { tallPlane } from '../../data/volume';
import type { Context } from '../../framework/context';
import { withArena } from '../../kernels/arena';
import { finiteRange, mean } from '../../numeric/statistics';
import type { PoissonTerm } from '../../operators/fused-lucy/stepper';
import { VolumeBlur } from '../../operators/volume-blur';
import { momentumAt } from '../../solvers/richardson-lucy';
import { rootCurvature } from '../../solvers/root-curvature';
import type { VolumeMethod, VolumeProblem, VolumeSolution } from './problem';
import { descend, STALLED, type Patience } from './progress';
import type { StackModel } from './stack-model';

/** Noise takes the data this many deviations below the offset. Anything lower is raised to that. */
const LOWEST_DEVIATIONS = 4;

/**
 * The prior's weight is factor · contrast^power. Both were fitted to the best weights on made
 * filaments, nuclei, membranes and spots, widefield and confocal, at peaks of 30 to 2000 photons.
 */
const WEIGHT = { factor: 1.3, power: -0.75 };
/** Fitted to the best counts on the same scenes. */
const STEPS_AT_UNIT_WEIGHT = 2;
const NOISE_REACHED = 'more steps would have added more noise than detail';
/** With more, the faint parts of the scene swing and never settle. */
const MAX_MOMENTUM = 0.95;
/** A smaller tolerance sharpens a little further along z, at many more steps. */
const PATIENCE: Patience = { tolerance: 4e-3, maxSteps: 150 };

/**
 * Read noise and the light under the offset are taken as so many more photons (Snyder, Hammoud and
 * White, 1993). More of them than the signal has would only slow the steps.
 */
function backgroundOf({ variance, brightness }: StackModel): number {
  const { gain, least: darkVariance } = variance;
  const least = LOWEST_DEVIATIONS * Math.sqrt(darkVariance);
  return Math.max(Math.min(darkVariance / gain, brightness), least);
}

function likelihoodOf({ observed, mask, model }: VolumeProblem): PoissonTerm {
  const background = backgroundOf(model);
  const data = new Float32Array(observed.data.length);
  // A little above the background, so that rounding leaves the lowest voxels observed too.
  const lowest = -0.95 * background;
  for (let i = 0; i < data.length; i++) data[i] = Math.max(observed.data[i] - model.offset, lowest);
  const scale = Math.max(finiteRange(data).max, background);
  return {
    data: tallPlane({ ...observed, data }),
    mask: mask && tallPlane(mask),
    scale,
    background: background / scale,
    start: Math.max(mean(data) / scale, 1e-6),
  };
}

interface LucyOptions {
  readonly until: number | Patience;
  readonly accelerate: boolean;
  readonly weight?: number;
}

function runLucy(problem: VolumeProblem, options: LucyOptions, context: Context): VolumeSolution {
  const { observed, psf, model } = problem;
  const { until, accelerate, weight } = options;
  return withArena((arena) => {
    const blur = new VolumeBlur(psf, observed, arena);
    const likelihood = likelihoodOf(problem);
    const offset = Math.sqrt(model.variance.least) / likelihood.scale;
    const prior = weight
      ? rootCurvature(blur.grid, { weight, offset, axial: model.axial }, arena)
      : undefined;
    const term = { ...likelihood, accelerate, prior };
    const stepper = blur.fuseLucy(term);
    const step = (iteration: number): number => {
      stepper.step(Math.min(momentumAt(iteration, accelerate), MAX_MOMENTUM));
      return term.scale * stepper.residualNorm();
    };
    const { scene } = stepper;
    const record = descend({ ...problem, grid: blur.grid, step, scene }, until, context);
    return { ...blur.readOut(scene, term.scale, model.offset), ...record };
  });
}

function weightFor({ contrast }: StackModel): number {
  return WEIGHT.factor * contrast ** WEIGHT.power;
}

/**
 * Stopping early smooths as a prior does, so the count follows from the same measure. Cross-validation
 * runs on several times too long here: the data cannot see the errors that grow in the missing cone.
 */
function countFor(model: StackModel, accelerate: boolean): number {
  const accelerated = STEPS_AT_UNIT_WEIGHT / Math.sqrt(weightFor(model));
  return Math.ceil(accelerate ? accelerated : accelerated ** 2 / 6);
}

export const lucyInVolume: VolumeMethod = {
  arrays: 7,
  solve(problem, values, context) {
    const accelerate = values.accelerate === true;
    if (values.iterations !== 'auto') {
      return runLucy(problem, { until: Number(values.iterations), accelerate }, context);
    }
    const maxSteps = countFor(problem.model, accelerate);
    // Plain steps gain so slowly that any fit would seem to have stalled.
    const until = accelerate ? { tolerance: 0, maxSteps } : maxSteps;
    const solution = runLucy(problem, { until, accelerate }, context);
    return solution.stopReason === STALLED ? solution : { ...solution, stopReason: NOISE_REACHED };
  },
};

/** The most likely scene under photon noise and `rootCurvature`, which further steps do not spoil. */
export const autoInVolume: VolumeMethod = {
  arrays: 8,
  ignores: ['prior', 'drawing', 'positive'],
  solve(problem, { iterations, strength }, context) {
    const weight = Number(strength) * weightFor(problem.model);
    const until = iterations === 'auto' ? PATIENCE : Number(iterations);
    const restoration = runLucy(problem, { until, accelerate: true, weight }, context);
    return { ...restoration, chosen: { weight } };
  },
};
