// Total variation and the Wiener filter on a volume. Both fit the data by weighted least squares.
import { pastePlane, type Plane } from '../../data/plane';
import { sliceOf, slicesOf, type Extent } from '../../data/volume';
import type { Context } from '../../framework/context';
import { withArena, type Arena } from '../../kernels/arena';
import { copy, raiseTo, rescale } from '../../kernels/pointwise';
import { clamp } from '../../numeric/statistics';
import { CircularVolumeBlur, extendOver } from '../../operators/volume-blur';
import { VolumeGradient } from '../../operators/volume-gradient';
import { smooth } from '../../signal/smoothing';
import { Splitting, type Schedule } from '../../solvers/splitting';
import type { VolumeMethod, VolumeProblem, VolumeSolution } from './problem';
import { varianceAt } from '../model/variance';
import { descend, type Patience } from './progress';
import type { StackModel } from './stack-model';

/** A smaller tolerance sharpens a little further along z, at many more steps. */
const PATIENCE: Patience = { tolerance: 2e-3, maxSteps: 150 };
/**
 * The weight of total variation is this over √contrast, and Wiener's smoothing this over the contrast.
 * They and the ADMM penalties were fitted on the made scenes that `lucy.ts` names.
 */
const FACTORS = { variation: 0.65, smoothing: 6 };
/** No voxel is trusted more than this many times a bright one, which keeps the steps long. */
const MAX_WEIGHT = 4;
/** Weights taken from unsmoothed data would favour the voxels that noise has darkened. */
const LEVEL_DEVIATION = 1.5;

/** The solvers count light from the offset, in deviations of the noise where the light is. */
const unitOf = (model: StackModel): number =>
  Math.sqrt(varianceAt(model.variance, model.offset + model.brightness));

function weightsOf({ observed, mask, model }: VolumeProblem, grid: Extent, weights: Plane): Plane {
  const typical = unitOf(model) ** 2;
  slicesOf(observed).forEach((slice, z) => {
    const seen = mask && sliceOf(mask, z).data;
    const data = smooth(slice, LEVEL_DEVIATION).data.map(
      (level, i) =>
        (seen?.[i] ?? 1) * Math.min(typical / varianceAt(model.variance, level), MAX_WEIGHT),
    );
    pastePlane(weights, { ...slice, data }, 0, z * grid.height);
  });
  return weights;
}

function startSplitting(problem: VolumeProblem, blur: CircularVolumeBlur, arena: Arena): Splitting {
  const { observed, model } = problem;
  const [data, weights] = arena.planes(blur.range, 2);
  // The stack's faces are drawn out into the surround, as a first guess of what is there.
  extendOver(observed, blur.grid, (index, length) => clamp(index, 0, length - 1), data);
  rescale(data.data, 1 / unitOf(model), -model.offset / unitOf(model));
  const term = { data, weights: weightsOf(problem, blur.grid, weights) };
  const gradient = new VolumeGradient(blur.grid, model.axial);
  return new Splitting(blur, term, gradient, arena.copy(data), arena);
}

function fit(
  problem: VolumeProblem,
  schedule: Schedule,
  until: number | Patience,
  context: Context,
): VolumeSolution {
  const { observed, psf, model } = problem;
  return withArena((arena) => {
    const blur = new CircularVolumeBlur(psf, observed, model.axial, arena);
    const splitting = startSplitting(problem, blur, arena);
    const { scene } = splitting;
    const step = (): number => {
      splitting.step(schedule);
      return unitOf(model) * splitting.residualNorm();
    };
    const record = descend({ ...problem, grid: blur.grid, step, scene }, until, context);
    return { ...blur.readOut(scene, unitOf(model), model.offset), ...record };
  });
}

function unchanged(rough: Plane, scene: Plane): void {
  copy(rough.data, scene.data);
}

function aboveOffset(rough: Plane, scene: Plane): void {
  copy(rough.data, scene.data);
  raiseTo(scene.data, 0);
}

export const tvInVolume: VolumeMethod = {
  arrays: 16,
  solve(problem, { strength, iterations, positive }, context) {
    const gradient = Math.sqrt(problem.model.contrast);
    const weight = (FACTORS.variation * Number(strength)) / gradient;
    const penalty = (3 * weight) / gradient;
    const schedule = {
      dataPenalty: Math.min(1, 1.5 * Math.sqrt(penalty)),
      scenePenalty: penalty,
      relaxation: 1.7,
      variation: { weight, penalty },
      nearest: positive === 'no' ? unchanged : aboveOffset,
    };
    const until = iterations === 'auto' ? PATIENCE : Number(iterations);
    return fit(problem, schedule, until, context);
  },
};

/** With the surround unknown, the filter's equations are no longer one division, and are iterated. */
export const wienerInVolume: VolumeMethod = {
  arrays: 10,
  solve(problem, values, context) {
    const isChosen = values.smoothing === 'auto';
    const smoothing = isChosen
      ? FACTORS.smoothing / problem.model.contrast
      : Number(values.smoothing);
    const schedule = {
      dataPenalty: Math.min(1, Math.sqrt(smoothing)),
      scenePenalty: 1e-2 * smoothing,
      relaxation: 1.7,
      smoothing,
      nearest: unchanged,
    };
    return { ...fit(problem, schedule, PATIENCE, context), chosen: { smoothing } };
  },
};
