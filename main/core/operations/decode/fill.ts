import { createPlane, type Plane } from '../../data/plane';
import type { Context } from '../../framework/context';
import { EdgeField, GRADIENT_BOUND } from '../../solvers/total-variation';
import { distance, standardDeviation } from '../../numeric/statistics';
import type { Codec } from '../../walsh/codec';

const MAX_ITERATIONS = 400;
/** The change in one step at which to stop, as a share of the picture's contrast. */
const TOLERANCE = 1e-4;
/** The primal step, as a share of the contrast. It sets the speed, not the solution. */
const STEP = 0.03;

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

/** Gives a function that moves a frame to the nearest one with the measured coefficients. */
function projectionOnto(codec: Codec, values: Float32Array): (frame: Plane) => Plane {
  const weights = weightsOf(codec, values);
  const misfit = new Float32Array(values.length);
  const correction = createPlane(codec.readout);
  return (frame) => {
    codec.encode(frame, misfit);
    for (let k = 0; k < misfit.length; k++) {
      misfit[k] = weights[k] === 0 ? 0 : weights[k] * (values[k] - misfit[k]);
    }
    codec.decode(misfit, correction);
    for (let i = 0; i < frame.data.length; i++) frame.data[i] += correction.data[i];
    return frame;
  };
}

/** The frame with every missing coefficient taken as zero. */
export function zeroFilledFrame(codec: Codec, values: Float32Array): Plane {
  return projectionOnto(codec, values)(createPlane(codec.readout));
}

/**
 * The frame of least total variation that has the measured coefficients, by Chambolle and Pock's
 * primal-dual steps. Values past the end of the list, and those that are not finite, are missing.
 */
export function fillPartialFrame(
  codec: Codec,
  values: Float32Array,
  context?: Pick<Context, 'progress'>,
): Plane {
  const project = projectionOnto(codec, values);
  const frame = project(createPlane(codec.readout));
  const { data } = frame;
  const contrast = standardDeviation(data);
  if (contrast === 0) return frame;
  const step = STEP * contrast;
  const edges = new EdgeField(data.length);
  const previous = { ...frame, data: data.slice() };
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    context?.progress(iteration / MAX_ITERATIONS, 'Filling');
    for (let i = 0; i < data.length; i++) previous.data[i] = 2 * data[i] - previous.data[i];
    edges.followGradient(previous, 1 / (GRADIENT_BOUND * step));
    previous.data.set(data);
    edges.addDivergence(frame, step);
    project(frame);
    if (distance(data, previous.data) < TOLERANCE * contrast * Math.sqrt(data.length)) break;
  }
  return frame;
}
