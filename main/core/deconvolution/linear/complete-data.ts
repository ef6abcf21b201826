import type { Plane } from '../../data/plane';
import type { Context } from '../../framework/context';
import { engine } from '../../kernels/engine';
import type { Blocks } from '../../kernels/grid';
import { innerProduct, mix, rescale } from '../../kernels/pointwise';
import { CircularBlur, laplacianOn } from '../../operators/circular-blur';
import { PlaneGradient } from '../../operators/gradient';
import { MaskOperator } from '../../operators/mask';
import { conjugateGradients } from '../../solvers/conjugate-gradients';
import { Splitting } from '../../solvers/splitting';
import type { PaddedDomain } from '../padded-domain';
import { constraintsOf, projecting } from '../splitting/constraints';

const MAX_CONJUGATE_STEPS = 60;
/** The search ends when a step lowers the cost by less than this share of the unobserved samples' part of it. */
const MIN_GAIN = 2e-3;
/** Fewer leave ringing from a tied edge, and each costs four transforms. */
const SPLITTING_STEPS = 80;

/** The Wiener filter, and what it leaves as residual, on a domain's grid. */
export interface WienerGains {
  readonly smoothing: number;
  readonly blur: CircularBlur;
  readonly restoring: Blocks;
  readonly rejecting: Blocks;
}

export function wienerGains(
  { grid, arena, problem }: PaddedDomain,
  smoothing: number,
): WienerGains {
  const blur = CircularBlur.of(problem.psf, grid, arena);
  const gains = {
    smoothing,
    restoring: grid.createBlocks(arena),
    rejecting: grid.createBlocks(arena),
  };
  const given = { grid: grid.address, transfer: blur.transfer, ...laplacianOn(grid, arena) };
  engine().run('wienerGains', grid.blocks, { ...given, ...gains });
  return { blur, ...gains };
}

function unobservedOf(domain: PaddedDomain): MaskOperator {
  const weights = domain.createMask();
  rescale(weights.data, -1, 1);
  return new MaskOperator(weights);
}

/** The Wiener cost of data d is dᵀRd, for R = `rejecting`. Minimises it over the unobserved samples. */
function fillByConjugateGradients(
  domain: PaddedDomain,
  gains: WienerGains,
  noise: number,
  context: Context,
): Plane {
  const { grid, arena } = domain;
  const completed = domain.createData();
  const unobserved = unobservedOf(domain);
  const unobservedCount = innerProduct(unobserved.weights.data, unobserved.weights.data);
  if (unobservedCount === 0) return completed;
  const rejecting = new CircularBlur(grid, gains.rejecting, arena);
  const residual = arena.plane(grid);
  rejecting.forward(completed, residual);
  let cost = innerProduct(completed.data, residual.data);
  unobserved.forward(residual, residual);
  rescale(residual.data, -1);
  const normal = (input: Plane, output: Plane): void => {
    rejecting.forward(input, output);
    unobserved.forward(output, output);
  };
  const isDone = (fall: number, step: number): boolean => {
    context.progress(step / MAX_CONJUGATE_STEPS);
    cost -= fall;
    // A sample costs noise² at the best smoothing, and more where the filter is softer than that.
    return fall < MIN_GAIN * Math.max(noise ** 2, cost / completed.data.length) * unobservedCount;
  };
  conjugateGradients(normal, completed, residual, { maxSteps: MAX_CONJUGATE_STEPS, isDone });
  return completed;
}

/** Where a rule ties the surround to the frame, the surround's data comes from a tied solution. */
function fillBySplitting(
  domain: PaddedDomain,
  { smoothing, blur }: WienerGains,
  context: Context,
): Plane {
  const { grid, arena } = domain;
  const [data, scene] = [domain.createData(), domain.createData()];
  const term = { data, weights: domain.createMask() };
  const splitting = new Splitting(blur, term, new PlaneGradient(grid), scene, arena);
  const nearest = projecting(constraintsOf(domain, false));
  const dataPenalty = Math.min(1, Math.sqrt(smoothing));
  const schedule = {
    dataPenalty,
    scenePenalty: dataPenalty / 4,
    relaxation: 1.8,
    smoothing,
    nearest,
  };
  for (let step = 0; step < SPLITTING_STEPS; step++) {
    context.progress(step / SPLITTING_STEPS);
    splitting.step(schedule);
  }
  blur.forward(scene, scene);
  mix(scene.data, [1, scene.data], [-1, data.data]);
  unobservedOf(domain).forward(scene, scene);
  mix(data.data, [1, data.data], [1, scene.data]);
  return data;
}

/**
 * The data on the whole grid, with the surround and the masked samples set to what the Wiener
 * estimate predicts there. A filter applied to it does not ring from the frame's edges.
 * @param noise In the domain's units.
 */
export function completeData(
  domain: PaddedDomain,
  gains: WienerGains,
  noise: number,
  context: Context,
): Plane {
  const { boundary } = domain.problem;
  if (boundary === 'zero' || boundary === 'reflect') return fillBySplitting(domain, gains, context);
  return fillByConjugateGradients(domain, gains, noise, context);
}
