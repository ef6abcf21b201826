// The mean of a picture's channels, as a problem of its own.

import { meanPlane, weightedSum, type Plane } from '../../../../data/plane';
import type { Deconvolution } from '../../../../deconvolution/problem';
import { busiestParts } from '../../../../deconvolution/sample';
import { estimateNoise } from '../../../../noise/estimate-noise';
import { noiseFromLine, noiseLineOf, type Noise } from '../../../../noise/noise-curve';
import { clamp, mean } from '../../../../numeric/statistics';
import { Memory } from '../../memory';

/** A part of this side shows how far the channels share their noise. */
const SIDE = 96;

/** The share of a channel's variance that the mean keeps: a third for a sensor, and nearly all for JPEG. */
function keptVariance(problems: readonly Deconvolution[]): number {
  const wholes = problems.map((problem) => problem.representative ?? problem);
  const planes = busiestParts(wholes, SIDE).map(({ observed }) => observed);
  const variance = mean(planes.map((plane) => estimateNoise(plane) ** 2));
  return clamp(estimateNoise(meanPlane(planes)) ** 2 / variance || 0, 1 / planes.length, 1);
}

/** What the noise allows for an error of the PSF is the same in all channels, so the mean keeps it. */
function noiseOfMean(problems: readonly Deconvolution[]): Noise & { sensorNoise?: number } {
  const average = (valueOf: (problem: Deconvolution) => number): number =>
    mean(problems.map(valueOf));
  const total = average(({ noise }) => noise ** 2);
  const sensor = average(({ noise, sensorNoise }) => (sensorNoise ?? noise) ** 2);
  const kept = keptVariance(problems);
  const variance = kept * Math.min(sensor, total) + Math.max(total - sensor, 0);
  const share = variance / total || 0;
  const line = {
    gain: share * average((problem) => noiseLineOf(problem).gain),
    intercept: share * average((problem) => noiseLineOf(problem).intercept),
  };
  const { noise, noiseCurve } = noiseFromLine(line, Math.sqrt(variance));
  return { noise, noiseCurve, sensorNoise: Math.sqrt(kept * sensor) };
}

/** A channel that is clipped alone, as in a blue sky, must not hide what the others show. */
function maskOfMean(problems: readonly Deconvolution[]): Plane | undefined {
  const masks = problems.flatMap(({ mask }) => mask ?? []);
  const fewestBad = problems.length / 2;
  if (masks.length < fewestBad) return undefined;
  const seen = weightedSum(
    masks,
    masks.map(() => 1),
  );
  for (let i = 0; i < seen.data.length; i++)
    seen.data[i] = masks.length - seen.data[i] < fewestBad ? 1 : 0;
  return seen;
}

function averageChannels(problems: readonly Deconvolution[]): Deconvolution {
  const samples = problems.flatMap(({ representative }) => representative ?? []);
  const truths = problems.flatMap(({ truth }) => truth ?? []);
  return {
    ...problems[problems.length >> 1],
    ...noiseOfMean(problems),
    observed: meanPlane(problems.map(({ observed }) => observed)),
    mask: maskOfMean(problems),
    truth: truths.length > 0 ? meanPlane(truths) : undefined,
    representative: samples.length > 0 ? brightnessOf(samples) : undefined,
  };
}

/** Everything that a result which is remembered for these channels depends on. */
export function keysOf(problems: readonly Deconvolution[]): unknown[] {
  return problems.flatMap(({ observed, mask, psf, noise, noiseCurve, boundary, truth }) => [
    observed,
    mask,
    psf,
    noise,
    noiseCurve,
    boundary,
    truth,
  ]);
}

const means = new Memory<Deconvolution>();

export function brightnessOf(problems: readonly Deconvolution[]): Deconvolution {
  if (problems.length === 1) return problems[0];
  const compute = (): Deconvolution => averageChannels(problems);
  return means.recall(problems[0].observed, keysOf(problems), () => undefined, compute);
}
