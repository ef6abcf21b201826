import { copyPlane, type Plane } from '../../data/plane';
import type { Context } from '../../framework/context';
import { withArena, type Arena } from '../../kernels/arena';
import { copy, mix } from '../../kernels/pointwise';
import { distance, standardDeviation } from '../../numeric/statistics';
import { PlaneGradient } from '../../operators/gradient';
import { MaskOperator } from '../../operators/mask';
import { ReadoutOperator } from '../../operators/readout';
import { TotalVariation } from '../../solvers/total-variation';
import type { Codec } from '../../walsh/codec';

const MAX_ITERATIONS = 400;
/** The change in one step at which to stop, as a share of the picture's contrast. */
const TOLERANCE = 1e-4;

export type Watcher = Pick<Context, 'progress'>;

/** The natural index of the complex conjugate, whose digits are the negated ones. */
function conjugateIndex(index: number, base: number): number {
  let conjugate = 0;
  for (let place = 1; place <= index; place *= base) {
    conjugate += place * ((base - (Math.floor(index / place) % base)) % base);
  }
  return conjugate;
}

/** 0 for a missing value, 2 for one that also stands for its missing conjugate, and otherwise 1. */
function weightsOf(codec: Codec, values: Float32Array): Float32Array {
  const weights = values.map((value) => (Number.isFinite(value) ? 1 : 0));
  if (codec.valuesPerCoefficient === 1) return weights;
  const slotOf = (i: number): number => 2 * codec.naturalIndices[i >> 1] + (i & 1);
  const measured = new Uint8Array(codec.valueCount);
  weights.forEach((weight, i) => (measured[slotOf(i)] = weight));
  return weights.map((weight, i) => {
    const partner = 2 * conjugateIndex(slotOf(i) >> 1, codec.base) + (i & 1);
    return measured[partner] ? weight : 2 * weight;
  });
}

/** Moves a frame in place, a share of the way to the nearest one with the measured coefficients. */
export type Projection = (frame: Plane, share?: number) => Plane;

export function projectionOnto(codec: Codec, values: Float32Array, arena: Arena): Projection {
  const readout = new ReadoutOperator(codec, values.length);
  const [measured, weights, misfit] = arena.planes(readout.range, 3);
  measured.data.set(values.map((value) => (Number.isFinite(value) ? value : 0)));
  weights.data.set(weightsOf(codec, values));
  const mask = new MaskOperator(weights);
  const correction = arena.plane(readout.domain);
  return (frame, share = 1) => {
    readout.forward(frame, misfit);
    mix(misfit.data, [1, measured.data], [-1, misfit.data]);
    mask.forward(misfit, misfit);
    readout.adjoint(misfit, correction);
    mix(frame.data, [1, frame.data], [share / readout.gain, correction.data]);
    return frame;
  };
}

/** The frame with every missing coefficient taken as zero. */
export function zeroFilledFrame(codec: Codec, values: Float32Array): Plane {
  return withArena((arena) =>
    copyPlane(projectionOnto(codec, values, arena)(arena.plane(codec.readout))),
  );
}

/** The primal step of total variation, as a share of the contrast. It sets the speed, not the solution. */
export const VARIATION_STEP = 0.03;

/**
 * Lowers a frame's total variation in place, by Chambolle and Pock's primal-dual steps (2011).
 * @param towardsData The proximal step of the data term, in place.
 */
export function lowerVariation(
  frame: Plane,
  towardsData: (frame: Plane) => void,
  { contrast, maxIterations }: { readonly contrast: number; readonly maxIterations: number },
  context?: Watcher,
): void {
  withArena((arena) => {
    const { data } = frame;
    const variation = new TotalVariation(new PlaneGradient(frame, 'neumann'), arena);
    const previous = arena.copy(frame);
    for (let iteration = 0; iteration < maxIterations && contrast > 0; iteration++) {
      context?.progress(iteration / maxIterations, 'Filling');
      mix(previous.data, [2, data], [-1, previous.data]);
      variation.ascend(previous, VARIATION_STEP * contrast);
      copy(data, previous.data);
      variation.descend(frame, VARIATION_STEP * contrast);
      towardsData(frame);
      if (distance(data, previous.data) < TOLERANCE * contrast * Math.sqrt(data.length)) break;
    }
  });
}

/**
 * The frame of least total variation that has the measured coefficients. Values past the end of the
 * list, and those that are not finite, are missing.
 */
export function fillPartialFrame(codec: Codec, values: Float32Array, context?: Watcher): Plane {
  return withArena((arena) => {
    const project = projectionOnto(codec, values, arena);
    const frame = project(arena.plane(codec.readout));
    const contrast = standardDeviation(frame.data);
    lowerVariation(frame, project, { contrast, maxIterations: MAX_ITERATIONS }, context);
    return copyPlane(frame);
  });
}
