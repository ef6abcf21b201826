import type { Plane } from '../../data/plane';
import { engine } from '../../kernels/engine';
import type { Blocks } from '../../kernels/grid';
import { copy, innerProduct, mix, multiply, rescale } from '../../kernels/pointwise';
import type { Context } from '../../framework/context';
import { constraintsOf, projecting } from '../splitting/constraints';
import { Splitting } from '../splitting/splitting';
import type { PaddedDomain } from '../padded-domain';

const MAX_CONJUGATE_STEPS = 60;
/** The search ends when a step lowers the cost by less than this share of the unobserved samples' part of it. */
const MIN_GAIN = 2e-3;
const SPLITTING_STEPS = 80;

/** The Wiener filter, and what it leaves as residual, on a domain's grid. */
export interface WienerGains {
  readonly smoothing: number;
  readonly transfer: Blocks;
  readonly restoring: Blocks;
  readonly rejecting: Blocks;
}

export function wienerGains(domain: PaddedDomain, smoothing: number): WienerGains {
  const { grid, arena } = domain;
  const transfer = domain.createTransfer();
  const { across, down } = domain.createGradientPower();
  const gains = [grid.createBlocks(arena), grid.createBlocks(arena)];
  engine().run(
    'wienerGains',
    grid.blocks,
    grid.address,
    transfer,
    across,
    down,
    smoothing,
    ...gains,
  );
  return { smoothing, transfer, restoring: gains[0], rejecting: gains[1] };
}

/** 1 where nothing was observed, and 0 elsewhere. */
function createUnobserved(domain: PaddedDomain): Float32Array {
  const { data } = domain.createMask();
  rescale(data, -1, 1);
  return data;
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
  const unobserved = createUnobserved(domain);
  const unobservedCount = innerProduct(unobserved, unobserved);
  if (unobservedCount === 0) return completed;
  const [response, work] = [arena.plane(grid), grid.createBlocks(arena)];
  const reject = (values: Float32Array): void => {
    copy(values, response.data);
    grid.filter(response, gains.rejecting, work);
  };
  reject(completed.data);
  let cost = innerProduct(completed.data, response.data);
  multiply(response.data, unobserved);
  const [slope, direction] = [arena.copy(response).data, arena.copy(response).data];
  let size = innerProduct(slope, slope);
  for (let step = 0; step < MAX_CONJUGATE_STEPS && size > 0; step++) {
    context.progress(step / MAX_CONJUGATE_STEPS);
    reject(direction);
    multiply(response.data, unobserved);
    const length = size / innerProduct(direction, response.data);
    if (!(length > 0 && length < Infinity)) break;
    mix(completed.data, [1, completed.data], [-length, direction]);
    cost -= length * size;
    // A sample costs noise² at the best smoothing, and more where the filter is softer than that.
    const sampleCost = Math.max(noise ** 2, cost / unobserved.length);
    if (length * size < MIN_GAIN * sampleCost * unobservedCount) break;
    mix(slope, [1, slope], [-length, response.data]);
    const growth = innerProduct(slope, slope) / size;
    size *= growth;
    mix(direction, [growth, direction], [1, slope]);
  }
  return completed;
}

/** Where a rule ties the surround to the frame, the surround's data comes from a tied solution. */
function fillBySplitting(
  domain: PaddedDomain,
  { smoothing, transfer }: WienerGains,
  context: Context,
): Plane {
  const data = domain.createData();
  const splitting = new Splitting(domain, { data, weights: domain.createMask(), transfer });
  const nearest = projecting(constraintsOf(domain, false));
  const stiffness = Math.min(1, Math.sqrt(smoothing));
  const schedule = { data: stiffness, scene: stiffness / 4, relaxation: 1.8, smoothing, nearest };
  for (let step = 0; step < SPLITTING_STEPS; step++) {
    context.progress(step / SPLITTING_STEPS);
    splitting.step(schedule);
  }
  const { grid, arena } = domain;
  grid.filter(splitting.scene, transfer, grid.createBlocks(arena));
  const predicted = splitting.scene.data;
  mix(predicted, [1, predicted], [-1, data.data]);
  multiply(predicted, createUnobserved(domain));
  mix(data.data, [1, data.data], [1, predicted]);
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
