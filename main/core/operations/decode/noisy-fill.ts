// A partial frame with noise of a known size. No one prior suits every scene, so several fill the frame,
// and the data say how far each is to be believed.

import { addScaled, createPlane, mapPlane, type Plane } from '../../data/plane';
import { leastBy } from '../../numeric/extremes';
import { Random } from '../../numeric/random';
import { dot, norm, standardDeviation, sum } from '../../numeric/statistics';
import { ReadoutOperator } from '../../operators/readout';
import type { Codec } from '../../walsh/codec';
import { fillPartialFrame, zeroFilledFrame, type Watcher } from './fill';
import { fillWithPatches, fillWithVariation, type NoisyList } from './priors';

/** How hard the patch prior smooths, for a scene that is rich in detail and for a plain one. */
const PULL = { detailed: 0.5, plain: 1.2 };
/** Below this noise, in contrasts, nearly all the error is in the coefficients that were not read. */
const FAINT_NOISE = 0.05;
/** One in this many of the finer half of the coefficients then judges between the fills. */
const HELD_OUT_EVERY = 7;
/** The probe that finds how closely a fill follows its data, in deviations of the noise. */
const PROBE = { size: 0.2, seed: 2008 };
/**
 * Risks that differ by less than this are blended, in variances of the noise for the root of the
 * number of values. Lower trusts the risks more, and gains less from the averaging.
 */
const TEMPERATURE = 0.8;

type Fill = (list: NoisyList, context?: Watcher) => Plane;

const forDetail: Fill = (list, context) => fillWithPatches(list, PULL.detailed, context);
const forPlain: Fill = (list, context) => fillWithPatches(list, PULL.plain, context);
const exactly: Fill = ({ codec, values }, context) => fillPartialFrame(codec, values, context);

/** A watcher for each of several runs that follow each other. */
function inTurns(context: Watcher | undefined, count: number): () => Watcher {
  let turns = 0;
  return () => {
    const turn = turns++;
    return { progress: (share, stage) => context?.progress((turn + share) / count, stage) };
  };
}

/** The values less a frame's own coefficients, and 0 for those that are missing. */
function residualsOf(frame: Plane, { codec, values }: NoisyList): Float32Array {
  const predicted = new Float32Array(values.length);
  codec.encode(frame, predicted);
  return values.map((value, index) => (Number.isFinite(value) ? value - predicted[index] : 0));
}

/** Cross-validation: takes the fill that best predicts coefficients which it was not shown. */
function bestOf(fills: readonly Fill[], list: NoisyList, context?: Watcher): Plane {
  const { codec, values } = list;
  const nextTurn = inTurns(context, fills.length + 1);
  const isHeldOut = (index: number): boolean =>
    index > values.length / 2 &&
    Math.floor(index / codec.valuesPerCoefficient) % HELD_OUT_EVERY === 0;
  const shown = { ...list, values: values.map((value, i) => (isHeldOut(i) ? NaN : value)) };
  const errorOf = (fill: Fill): number =>
    norm(residualsOf(fill(shown, nextTurn()), list).filter((_, index) => isHeldOut(index)));
  return leastBy(fills, errorOf)(list, nextTurn());
}

/**
 * Averages the fills with exponential weights (Leung and Barron, 2006) on Stein's unbiased risk
 * estimate, whose divergence is found with a random probe (Ramani, Blu and Unser, 2008).
 * @param deviation Of one coefficient.
 */
function blendOf(
  fills: readonly Fill[],
  list: NoisyList,
  deviation: number,
  context?: Watcher,
): Plane {
  const { values } = list;
  const nextTurn = inTurns(context, 2 * fills.length);
  const random = new Random(PROBE.seed);
  const signs = values.map(() => random.sign());
  const step = PROBE.size * deviation;
  const probed = { ...list, values: values.map((value, index) => value + step * signs[index]) };
  const frames = fills.map((fill) => fill(list, nextTurn()));
  const risks = fills.map((fill, index) => {
    const residuals = residualsOf(frames[index], list);
    const afterProbe = residualsOf(fill(probed, nextTurn()), list);
    const divergence = (dot(signs, residuals) - dot(signs, afterProbe)) / step;
    return (norm(residuals) / deviation) ** 2 + 2 * divergence;
  });
  const temperature = TEMPERATURE * Math.sqrt(values.length);
  const weights = risks.map((risk) => Math.exp((Math.min(...risks) - risk) / temperature));
  const blend = createPlane(frames[0]);
  frames.forEach((frame, index) => addScaled(blend, frame, weights[index] / sum(weights)));
  return blend;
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
  const list = {
    codec,
    values: values.map((value) => value / contrast),
    noise: noise / Math.sqrt(new ReadoutOperator(codec, values.length).gain) / contrast,
  };
  const frame =
    list.noise < FAINT_NOISE
      ? bestOf([forDetail, exactly], list, context)
      : blendOf([forDetail, forPlain, fillWithVariation], list, noise / contrast, context);
  return mapPlane(frame, (value) => contrast * value);
}
