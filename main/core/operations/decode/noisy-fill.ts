// A partial frame with noise of a known size, by plug-and-play half-quadratic splitting (Zhang, Zuo,
// Gu and Zhang, 2017) with restore's sliding DCT denoiser. The readout is orthogonal, so the step
// towards the data has a closed form: each measured coefficient moves the same share of the way.

import { copyPlane, type Plane } from '../../data/plane';
import type { Context } from '../../framework/context';
import { withArena } from '../../kernels/arena';
import { copy, mix } from '../../kernels/pointwise';
import { norm, standardDeviation } from '../../numeric/statistics';
import { ReadoutOperator } from '../../operators/readout';
import { PATCH_TURNS, PatchPrior } from '../../solvers/patch-prior';
import type { Codec } from '../../walsh/codec';
import { fillPartialFrame, projectionOnto, zeroFilledFrame } from './fill';

// The constants were set on simulated frames of photographs, text and plain shapes, with a tenth to
// a half of the coefficients and noise up to the scene's contrast.
const ITERATIONS = 40;
/**
 * In contrasts. It falls from the first, so that strong edges settle before texture is let in, to a
 * floor and a share of the noise in a cell. A higher end leaves less grain, and less detail.
 */
const THRESHOLD = { first: 1, floor: 0.05, perNoise: 0.45, fallingShare: 0.8 };
/** Towards the denoised picture, in (noise / threshold)². Smooth scenes would like more, and detailed ones less. */
const PULL = 0.5;
/** Total variation, as a share of the threshold. It wears down the blocks of the missing patterns. */
const FLATTENING = 0.15;
/** Extrapolation, which speeds the filling in of those patterns. */
const MOMENTUM = 0.7;
/** The fitted frame's share in the result, which keeps some texture that the denoiser takes. */
const FITTED_SHARE = 0.2;
/** Below this noise, in contrasts, total variation through the exact coefficients can be the better. */
const FAINT_NOISE = 0.05;
/** One in this many of the finer half of the coefficients judges between the two. */
const HELD_OUT_EVERY = 7;

type Watcher = Pick<Context, 'progress'>;
type Fill = (values: Float32Array) => Plane;

/** @param noise In a cell, for values that are in contrasts. */
function fillWithPatches(
  codec: Codec,
  values: Float32Array,
  noise: number,
  context?: Watcher,
): Plane {
  const last = Math.hypot(THRESHOLD.floor, THRESHOLD.perNoise * noise);
  return withArena((arena) => {
    const project = projectionOnto(codec, values, arena);
    const frame = project(arena.plane(codec.readout));
    const [guide, result] = arena.planes(frame, 2);
    const ahead = arena.copy(frame);
    const prior = new PatchPrior(frame, arena);
    for (let iteration = 0; iteration < ITERATIONS; iteration++) {
      context?.progress(iteration / ITERATIONS, 'Filling');
      const remaining = Math.max(0, 1 - iteration / (THRESHOLD.fallingShare * ITERATIONS));
      const threshold = last * Math.max(1, THRESHOLD.first / last) ** remaining;
      mix(ahead.data, [1 + MOMENTUM, frame.data], [-MOMENTUM, ahead.data]);
      prior.denoise(ahead, { threshold, flattening: FLATTENING }, guide);
      copy(frame.data, ahead.data);
      copy(guide.data, frame.data);
      project(frame, 1 / (1 + PULL * (noise / threshold) ** 2));
      if (iteration < ITERATIONS - PATCH_TURNS) continue;
      mix(guide.data, [1 - FITTED_SHARE, guide.data], [FITTED_SHARE, frame.data]);
      mix(result.data, [1, result.data], [1 / PATCH_TURNS, guide.data]);
    }
    return copyPlane(result);
  });
}

/** Cross-validation: the fill that best predicts coefficients which it was not shown. */
function bestOf(fills: readonly Fill[], codec: Codec, values: Float32Array): Fill {
  const isHeldOut = (index: number): boolean =>
    index > values.length / 2 &&
    Math.floor(index / codec.valuesPerCoefficient) % HELD_OUT_EVERY === 0;
  const shown = values.map((value, index) => (isHeldOut(index) ? NaN : value));
  const errors = fills.map((fill) => {
    const predicted = new Float32Array(values.length);
    codec.encode(fill(shown), predicted);
    return norm(values.map((value, index) => (isHeldOut(index) && value - predicted[index]) || 0));
  });
  return fills[errors.indexOf(Math.min(...errors))];
}

/** @param noise The deviation of one coefficient. */
export function fillNoisyFrame(
  codec: Codec,
  values: Float32Array,
  noise: number,
  context?: Watcher,
): Plane {
  const plain = zeroFilledFrame(codec, values);
  const contrast = standardDeviation(plain.data);
  if (!(contrast > 0)) return plain;
  const cellNoise = noise / Math.sqrt(new ReadoutOperator(codec, values.length).gain) / contrast;
  const scaled = values.map((value) => value / contrast);
  const patches: Fill = (list) => fillWithPatches(codec, list, cellNoise, context);
  const exact: Fill = (list) => fillPartialFrame(codec, list, context);
  const frame = (cellNoise < FAINT_NOISE ? bestOf([patches, exact], codec, scaled) : patches)(
    scaled,
  );
  return { ...frame, data: frame.data.map((value) => contrast * value) };
}
