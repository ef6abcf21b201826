// The model knows the scene only as the means of its fine cells. Where an aperture's edge or the lens's
// blur cuts through a cell, a sample also depends on how the light lies within it. That error sits at
// sharp edges, and a whole scan can fit it exactly, as stripes at the frequency that the aperture blocks.

import { coversWholeCells } from '../../operators/sampling/footprint';
import type { FrameStack } from './frame-stack';
import type { Sensor } from '../../operators/sampling/sampling-operator';

/** Over the factor squared, this is the error as a share of the step to the neighbouring pixels. */
const DOUBT = 0.07;

/** The stack, with that error added to the variance of each sample. */
export function withEdgeDoubt(stack: FrameStack, sensor: Sensor, noise: number): FrameStack {
  if (coversWholeCells(sensor.optics)) return stack;
  const { width, height } = stack.frame;
  const { data } = stack.values;
  const relativeVariance = (DOUBT / sensor.factors.across ** 2 / noise) ** 2;
  const squaredStep = (at: number, other: number): number =>
    stack.seen[other] > 0 ? (data[other] - data[at]) ** 2 : 0;
  const seen = stack.seen.map((count, at) => {
    const x = at % width;
    const y = Math.floor(at / width) % height;
    let squares = 0;
    if (x > 0) squares += squaredStep(at, at - 1);
    if (x < width - 1) squares += squaredStep(at, at + 1);
    if (y > 0) squares += squaredStep(at, at - width);
    if (y < height - 1) squares += squaredStep(at, at + width);
    return count / (1 + (count * relativeVariance * squares) / 2);
  });
  return { ...stack, seen };
}
